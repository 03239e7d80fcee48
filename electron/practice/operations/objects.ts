import { accessXml } from '../access';
import { attributeHeaders, STORED_HEADERS, tierOf } from '../attributes';
import { quoteEtag } from '../dialects';
import { requireCustomerKey } from '../encryption';
import { xmlReply, type BucketExchange, type Reply, type ReplyHeaders } from '../exchange';
import { accessDenied, invalidArgument, Refusal } from '../refusal';
import type { Content, Version } from '../storage/versions';

function versionHeaders(
  { dialect, bucket }: BucketExchange,
  versionId: string,
  isMarker: boolean,
): Record<string, string> {
  return {
    ...(bucket.versioning !== 'off' && { [`${dialect.prefix}version-id`]: versionId }),
    ...(isMarker && { [`${dialect.prefix}delete-marker`]: 'true' }),
  };
}

export function findVersion({ storage, bucketName, key, query }: BucketExchange): Version | undefined {
  return storage.versions.find(bucketName, key, query.get('versionId'));
}

function findObject(exchange: BucketExchange): Version & { content: Content } {
  const version = findVersion(exchange);
  if (version?.content) return { ...version, content: version.content };
  const headers = version && versionHeaders(exchange, version.versionId, true);
  if (!exchange.query.has('versionId')) throw new Refusal(404, 'NoSuchKey', 'There is no such key.', {}, headers);
  if (!version) throw new Refusal(404, 'NoSuchVersion', 'There is no such version.');
  throw new Refusal(405, 'MethodNotAllowed', 'That version is a delete marker.', {}, headers);
}

/** The asked range as `[start, end)`. Like the providers, this ignores a header that it cannot read. */
function readRange(header: string | undefined, size: number): [start: number, end: number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!first && !last) return undefined;
  const start = first ? Number(first) : Math.max(size - Number(last), 0);
  const end = first && last ? Math.min(Number(last) + 1, size) : size;
  if (start >= end) throw new Refusal(416, 'InvalidRange', 'The range is outside the object.');
  return [start, end];
}

function overriddenHeaders({ query }: BucketExchange): ReplyHeaders {
  const headers: ReplyHeaders = {};
  for (const name of STORED_HEADERS) {
    const value = query.get(`response-${name}`);
    if (value !== undefined && /\p{Cc}/u.test(value)) throw invalidArgument(`response-${name}`, value);
    if (value !== undefined) headers[name] = value;
  }
  return headers;
}

function dialectHeaders({ dialect }: BucketExchange, { crc64, uploadId }: Content): ReplyHeaders {
  if (dialect.id === 'obs') return { 'x-obs-uploadId': uploadId };
  if (dialect.id !== 'oss') return {};
  return { 'x-oss-hash-crc64ecma': crc64, 'x-oss-object-type': uploadId ? 'Multipart' : 'Normal' };
}

/** GET and HEAD. */
export function readObject(exchange: BucketExchange): Reply {
  const { dialect, storage, method } = exchange;
  const { content, size, modified, versionId, ...version } = findObject(exchange);
  requireCustomerKey(exchange, content.attributes.encryption);
  if (method === 'GET' && ['archive', 'deep'].includes(tierOf(version.storageClass))) {
    throw new Refusal(403, 'InvalidObjectState', 'An object of this storage class must be restored before it is read.');
  }
  const etag = quoteEtag(dialect, version.etag);
  if (![undefined, '*', etag, etag.slice(1, -1)].includes(exchange.headers.get('if-match'))) {
    throw new Refusal(412, 'PreconditionFailed', 'The object has another ETag.', { Condition: 'If-Match' });
  }
  const range = readRange(exchange.headers.get('range'), size);
  const [start, end] = range ?? [0, size];
  const headers = {
    ...attributeHeaders(dialect, content.attributes, modified),
    ...overriddenHeaders(exchange),
    ...versionHeaders(exchange, versionId, false),
    ...dialectHeaders(exchange, content),
    etag,
    'last-modified': new Date(modified).toUTCString(),
    'accept-ranges': 'bytes',
    'content-range': range && `bytes ${start}-${end - 1}/${size}`,
    'content-length': String(end - start),
  };
  const body = method === 'GET' ? storage.blobs.read(content.segments, start, end) : undefined;
  return { status: range ? 206 : 200, headers, body };
}

export function readAcl(exchange: BucketExchange): Reply {
  return xmlReply('AccessControlPolicy', accessXml(exchange.dialect, findObject(exchange).content.attributes.access));
}

export function readTagging(exchange: BucketExchange): Reply {
  const Tag = findObject(exchange).content.attributes.tags.map(([Key, Value]) => ({ Key, Value }));
  return xmlReply('Tagging', { TagSet: { Tag } });
}

function checkUnlocked({ content }: Version): void {
  const { legalHold, retainUntil = '' } = content?.attributes.lock ?? {};
  if (legalHold === 'ON' || Date.parse(retainUntil) > Date.now()) {
    throw accessDenied('Access Denied because object protected by object lock.');
  }
}

export async function deleteObject(exchange: BucketExchange): Promise<Reply> {
  const { storage, bucket, key, query } = exchange;
  const headers = await storage.change(() => {
    if (!query.has('versionId') && bucket.versioning !== 'off') {
      return versionHeaders(exchange, storage.versions.add(bucket, key), true);
    }
    const version = findVersion(exchange);
    if (!version) return {};
    checkUnlocked(version);
    storage.versions.remove(version);
    return versionHeaders(exchange, version.versionId, !version.content);
  });
  return { status: 204, headers };
}
