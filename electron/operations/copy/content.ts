// The bytes of a stored object on their way to a copy, and the proof that they arrived.
import { createHash, hash } from 'node:crypto';
import type { Digest } from '../../disk/digest';
import { isRefusal } from '../../model/failure';
import { sameEtag } from '../../model/history';
import { message } from '../../model/messages';
import type { ObjectHead } from '../../model/objects';
import type { Check, StoreReply } from '../../model/receipt';
import { etagIsMd5, MD5_ETAG } from '../../protocol/etag';
import { pin } from '../../protocol/pin';
import { bytesOf } from '../../protocol/transport/reply-body';
import type { Body, ByteRange, PinnedObject, StoreClient } from '../../protocol/types';
import { storedMd5 } from '../sync/metadata';
import type { PreparedUpload } from '../upload/prepare';
import { checkBody, mismatch } from '../upload/proof';
import type { Original } from './original';

/** The object's MD5, where its ETag is that by definition. */
function knownMd5({ provider }: StoreClient, head: ObjectHead): string | undefined {
  return etagIsMd5(provider, head) && !head.etag?.includes('-') ? head.etag?.toLowerCase() : undefined;
}

/** Reads a range of the original, or all of it, into memory and sends it on. */
export async function relay(
  { context, client, upload }: PreparedUpload,
  original: Original,
  range: ByteRange,
  put: (body: Body) => Promise<StoreReply>,
): Promise<{ reply: StoreReply; digest: Digest }> {
  const isWhole = range.length === original.head.size;
  const wanted = { ...original.pinned, range: isWhole ? undefined : range };
  const bytes =
    range.length === 0
      ? Buffer.alloc(0)
      : await original.request(async () => bytesOf((await original.client.getObject(wanted, context.signal)).body));
  const md5 = hash('md5', bytes);
  // Checked before anything is stored, since the copy may take the original's place.
  if (bytes.length !== range.length || (isWhole && md5 !== (knownMd5(original.client, original.head) ?? md5)))
    throw mismatch('ContentMismatch', message('copy.readDamaged'), original.head);
  const payload = { range: { path: '', fingerprint: '', ...range }, md5, bytes };
  const reply = await context.send(context.inParts ? 'part' : 'file', payload, put);
  if (!context.inParts) checkBody(client.provider, upload.options, reply, { md5 });
  return { reply, digest: { md5 } };
}

/** What the two heads alone show. */
export function compareHeads(
  client: StoreClient,
  original: Original,
  copy: ObjectHead,
): Check | 'different' | 'unknown' {
  const { head } = original;
  if (head.size !== copy.size) return 'different';
  if (head.crc64 && copy.crc64) return head.crc64 === copy.crc64 ? 'crc64' : 'different';
  if (MD5_ETAG.test(head.etag ?? '') && sameEtag(head.etag, copy.etag)) return 'etag';
  const md5 = knownMd5(client, copy);
  if (md5 && knownMd5(original.client, head)) return 'different';
  // The metadata may describe the object's earlier content, so a mismatch is not `different`.
  return md5 && md5 === storedMd5(head) ? 'stored-md5' : 'unknown';
}

async function readMd5(client: StoreClient, object: PinnedObject, signal: AbortSignal): Promise<string> {
  const digest = createHash('md5');
  for await (const chunk of (await client.getObject(object, signal)).body) digest.update(chunk);
  return digest.digest('hex');
}

/** One try at comparing an object at the destination with the original, reading either only if its MD5 is not known. */
export async function compareBytes(
  { context, client, upload: { bucket, key, customerKey } }: PreparedUpload,
  original: Original,
  copy: ObjectHead,
): Promise<Check | 'different' | 'unknown'> {
  const check = compareHeads(client, original, copy);
  if (check !== 'unknown') return check;
  const { signal } = context;
  try {
    const expected =
      knownMd5(original.client, original.head) ??
      (await original.request(() => readMd5(original.client, original.pinned, signal)));
    const actual =
      knownMd5(client, copy) ??
      (await context.request(() => readMd5(client, pin({ bucket, key, customerKey }, copy), signal)));
    return actual === expected ? 'read-back' : 'different';
  } catch (error) {
    if (isRefusal(error)) return 'unknown';
    throw error;
  }
}
