import { createHash } from 'node:crypto';
import { ignoreRefusal, isRefusal } from '../../model/failure';
import type { ObjectHead } from '../../model/objects';
import type { UploadOptions } from '../../model/options/schema';
import type { Check, Receipt, StoreReply } from '../../model/receipt';
import { etagIsMd5 } from '../../protocol/etag';
import { optionsStoredWith } from '../../store/receipts';
import type { ComparedObject } from '../compare-options';
import { rangeOf } from '../../disk/disk';
import { wholeDigest, type Piece, type PreparedUpload } from './prepare';
import { partSizeOf } from './part-limit';
import { joinedCrc64, multipartEtag } from './proof';

/**
 * `needs-customer-key`: the key is listed, but the store will not describe its object, as with one under an SSE-C key.
 * `denied`: the store would not say whether there is an object.
 */
export type HeadResult = ObjectHead | 'absent' | 'denied' | 'needs-customer-key';

/** Stores give times in whole seconds. */
export const TIME_GRAIN_MS = 1_000;
/** Allows for the rounding of those times, and for the time that a reply takes. */
const CLOCK_SLACK_MS = 3 * TIME_GRAIN_MS;

type Addressed = Pick<PreparedUpload, 'context' | 'client' | 'upload'>;

async function isListed({ context, client, upload: { bucket, key } }: Addressed): Promise<boolean> {
  const page = await context
    .request(() => client.listObjects({ bucket, prefix: key }, context.signal))
    .catch(ignoreRefusal);
  return !!page?.items.some((entry) => entry.kind === 'object' && entry.key === key);
}

/** One try at learning what the store holds under the upload's key. */
export async function headOf(prepared: Addressed, versionId?: string): Promise<HeadResult> {
  const { context, client, upload } = prepared;
  if (client.account.keys.kind === 'pass') return 'denied';
  const { bucket, key, customerKey } = upload;
  try {
    return (
      (await context.request(() => client.headObject({ bucket, key, versionId, customerKey }, context.signal))) ??
      'absent'
    );
  } catch (error) {
    if (!isRefusal(error)) throw error;
    // An SSE-C object answers 400, but so does a store that dislikes the request.
    return error.failure.status === 400 && (await isListed(prepared)) ? 'needs-customer-key' : 'denied';
  }
}

/** A reply with its gaps filled from a HEAD of the same object. */
export function completedBy(reply: StoreReply, head: ObjectHead): StoreReply {
  return {
    ...reply,
    etag: reply.etag || head.etag,
    versionId: reply.versionId ?? head.versionId,
    encryption: reply.encryption ?? head.encryption,
    storageClass: reply.storageClass ?? head.storageClass,
  };
}

/** The receipt for an object that was found in the bucket and compared with the file. */
export function receiptOf(head: ObjectHead, check: Check): Receipt {
  const { status, etag, versionId, crc64, encryption, storageClass, expiration, requestId, hostId, url } = head;
  const reply = { status, etag, versionId, crc64, encryption, storageClass, expiration, requestId, hostId, url };
  return { ...reply, verified: [check] };
}

/** Some replies name no version, which then rules none out. */
export function isSameVersion(versionId: string | undefined, head: ObjectHead): boolean {
  return versionId === undefined || versionId === (head.versionId ?? 'null');
}

/** When the object was written, by this computer's clock. Both of the store's times are cut to whole seconds. */
export function writtenAt({ modifiedAt, answeredAt }: ObjectHead): number | undefined {
  return modifiedAt === undefined || answeredAt === undefined ? modifiedAt : Date.now() - (answeredAt - modifiedAt);
}

/** The stored object and the upload's options, as `compareOptions` takes them. */
export function toCompare(
  { context, client, upload, plainType }: PreparedUpload,
  head: ObjectHead,
): Required<ComparedObject> {
  const { etag, versionId } = head;
  const object = { bucket: upload.bucket, key: upload.key, versionId };
  const writtenSince = (writtenAt(head) ?? 0) - CLOCK_SLACK_MS;
  const { database } = context.dependencies.local;
  const storedWith = (): UploadOptions | undefined =>
    etag ? optionsStoredWith(database, { ...object, accountId: client.account.id, etag, writtenSince }) : undefined;
  const hasPlainType = plainType !== undefined && head.headers['content-type'] === plainType;
  const chosen = hasPlainType ? { ...upload.options, contentType: plainType } : upload.options;
  return { context, client, object, head, chosen, storedWith };
}

/** The ETag of these bytes when they go in parts. Undefined if that would not be `count` parts. */
async function etagOfParts(prepared: PreparedUpload, count: number): Promise<string | undefined> {
  const { context, source, streamed } = prepared;
  if (streamed) return multipartEtag(streamed.map(({ md5 }) => md5));
  const partSize = partSizeOf(prepared);
  if (count !== Math.ceil(source.size / partSize)) return undefined;
  const md5s: string[] = [];
  for (let start = 0; start < source.size; start += partSize) {
    context.signal.throwIfAborted();
    const range = rangeOf(source, start, Math.min(partSize, source.size - start));
    md5s.push((await context.dependencies.disk.digest(range, false)).md5);
  }
  return multipartEtag(md5s);
}

/** The digests of the bytes: of a file as a whole, and of a stream piece by piece. */
async function piecesOf(prepared: PreparedUpload): Promise<Piece[]> {
  return prepared.streamed ?? [{ size: prepared.source.size, ...(await wholeDigest(prepared)) }];
}

async function consistsOf(body: AsyncIterable<Buffer>, pieces: Piece[]): Promise<boolean> {
  let [index, hashed, hash] = [0, 0, createHash('md5')];
  for await (let chunk of body) {
    while (chunk.length > 0) {
      const piece = pieces[index];
      if (!piece) return false;
      const taken = chunk.subarray(0, piece.size - hashed);
      hash.update(taken);
      chunk = chunk.subarray(taken.length);
      if ((hashed += taken.length) < piece.size) continue;
      if (hash.digest('hex') !== piece.md5) return false;
      [index, hashed, hash] = [index + 1, 0, createHash('md5')];
    }
  }
  return !pieces[index]?.size;
}

/** Downloads the object to compare it. Undefined if the store will not give it, as with an archived one. */
async function readsBackAlike(prepared: PreparedUpload, versionId: string | undefined): Promise<boolean | undefined> {
  const { context, client, upload } = prepared;
  const pieces = await piecesOf(prepared);
  const { bucket, key, customerKey } = upload;
  const compare = async (): Promise<boolean> =>
    consistsOf((await client.getObject({ bucket, key, versionId, customerKey }, context.signal)).body, pieces);
  return context.request(compare).catch(ignoreRefusal);
}

/** The check that shows the stored object to be the file, by the cheapest means that can tell. */
export async function compareContent(
  prepared: PreparedUpload,
  head: ObjectHead,
): Promise<Check | 'different' | 'unknown'> {
  const { client, source, streamed } = prepared;
  if (head.size !== source.size) return 'different';
  if (prepared.stored) return prepared.stored.compare(head);
  if (client.provider.crc64 && head.crc64)
    return joinedCrc64(await piecesOf(prepared)) === head.crc64 ? 'crc64' : 'different';
  const etag = head.etag?.toLowerCase() ?? '';
  if (/^[0-9a-f]{32}$/.test(etag) && (!streamed || source.digest)) {
    if (etag === (await wholeDigest(prepared)).md5) return 'etag';
    if (etagIsMd5(client.provider, head)) return 'different';
  }
  const count = /-(\d+)$/.exec(etag)?.[1];
  if (count && etag === (await etagOfParts(prepared, Number(count)))) return 'etag';
  const isAlike = await readsBackAlike(prepared, head.versionId);
  return isAlike === undefined ? 'unknown' : isAlike ? 'read-back' : 'different';
}
