import type { Readable } from 'node:stream';
import { Busboy } from '@fastify/busboy';
import { readAttributes, readTagDocument } from '../attributes';
import { authenticateForm } from '../auth/authenticate';
import { enforcePolicy } from '../auth/policy';
import { receive } from '../body';
import { objectUrl, xmlReply, type BucketRequest, type Fields, type Reply, type ReplyHeaders } from '../served-request';
import { accessDenied, invalidArgument, Refusal } from '../refusal';
import { addWholeVersion, checkKey, checkOverwrite } from './put';

interface Form {
  fields: Map<string, string>;
  file: Readable;
  fileName: string;
  fileType: string;
}

const MAX_FIELD_BYTES = 20 * 1024;

const malformed = (): Refusal =>
  new Refusal(400, 'MalformedPOSTRequest', 'The body is not well-formed multipart/form-data.');

/** Reads up to the start of the file. Fields after it are ignored, as the providers ignore them. */
function openForm(served: BucketRequest): Promise<Form> {
  const contentType = served.headers.get('content-type') ?? '';
  if (!/^multipart\/form-data;.*boundary=./i.test(contentType)) throw malformed();
  return new Promise((resolve, reject) => {
    const fields = new Map<string, string>();
    let fieldBytes = 0;
    let file: Readable | undefined;
    const fail = (error: Error): void => {
      reject(error);
      file?.destroy(error);
    };
    const parser = new Busboy({
      headers: { 'content-type': contentType },
      isPartAFile: (name) => name?.toLowerCase() === 'file',
      limits: { files: 1, fieldSize: MAX_FIELD_BYTES + 1 },
    });
    parser.on('field', (name = '', value) => {
      if (file) return;
      fieldBytes += Buffer.byteLength(name + value);
      if (fieldBytes <= MAX_FIELD_BYTES) fields.set(name.toLowerCase(), value);
      else fail(new Refusal(400, 'MaxPostPreDataLengthExceeded', 'The fields before the file are larger than 20 KB.'));
    });
    parser.on('file', (_name, stream, fileName = '', _encoding, fileType) => {
      file = stream.on('error', reject);
      resolve({ fields, file, fileName, fileType });
    });
    parser.on('finish', () => reject(new Refusal(400, 'InvalidArgument', 'A form needs exactly one file.')));
    parser.on('error', () => fail(malformed()));
    served.body().on('error', fail).pipe(parser);
  });
}

/** The form's options under the names that they have as headers. */
function asHeaders({ dialect }: BucketRequest, { fields, fileType }: Form): Fields {
  const headers = new Map(fields);
  for (const [name, value] of fields) {
    if (name !== 'key' && name !== 'tagging' && /[^\t\P{Cc}]/u.test(value)) throw invalidArgument(name, value);
  }
  if (dialect.id === 'oss') {
    return headers.set('content-type', fields.get('x-oss-content-type') ?? fields.get('content-type') ?? fileType);
  }
  const acl = fields.get('acl');
  if (acl !== undefined) headers.set(dialect.aclHeader, acl);
  headers.delete(`${dialect.prefix}tagging`);
  headers.delete('if-none-match');
  const tagging = dialect.id === 'aws' ? fields.get('tagging') : undefined;
  if (tagging === undefined) return headers;
  return headers.set('x-amz-tagging', new URLSearchParams(readTagDocument(tagging)).toString());
}

function successReply(served: BucketRequest, fields: Fields, stored: ReplyHeaders & { etag: string }): Reply {
  const { bucketName: bucket, key } = served;
  const redirect = fields.get('success_action_redirect') ?? '';
  if (/^https?:/i.test(redirect) && URL.canParse(redirect)) {
    const target = new URL(redirect);
    for (const [name, value] of Object.entries({ bucket, key, etag: stored.etag })) {
      target.searchParams.append(name, value);
    }
    return { status: 303, headers: { ...stored, location: target.href } };
  }
  const headers = { ...stored, location: objectUrl(served, key) };
  const status = fields.get('success_action_status');
  if (status !== '201') return { status: status === '200' ? 200 : 204, headers };
  const result = { Location: headers.location, Bucket: bucket, Key: key, ETag: stored.etag };
  return xmlReply('PostResponse', result, headers, 201);
}

export async function postObject(request: BucketRequest): Promise<Reply> {
  const form = await openForm(request);
  const key = form.fields.get('key')?.replaceAll('${filename}', () => form.fileName);
  if (!key) throw invalidArgument('key', '');
  const served = { ...request, key };
  form.fields.set('key', key);

  const policy = authenticateForm(served, form.fields);
  if (policy === undefined && !served.bucket.settings.publicWrite) throw accessDenied();
  const range = policy === undefined ? undefined : enforcePolicy(served, policy, form.fields);
  checkKey(served);
  const fields = asHeaders(served, form);
  const attributes = readAttributes(served, fields);
  const stored = await receive(served, { source: form.file, fields, range }, (received) => {
    checkOverwrite(served, fields);
    return addWholeVersion(served, attributes, received);
  });
  return successReply(served, fields, stored);
}
