import { createHash } from 'node:crypto';
import { HoistError } from '../../model/failure';
import type { ObjectHead } from '../../model/objects';
import { optionHeaders } from '../../model/providers/headers';
import type { Check, StoreReply } from '../../model/receipt';
import { etagIsMd5 } from '../../protocol/etag';
import { rangeOf } from '../disk/disk';
import { wholeDigest, type Job } from './job';
import { partSizeFor } from './part-size';
import { multipartEtag } from './proof';

/** `sealed`: something is there, but under another SSE-C key or none, so the store will not describe it. */
export type Sighting = ObjectHead | 'absent' | 'denied' | 'sealed';

const ECHOED_HEADER =
  /^(cache-control|content-(type|disposition|encoding|language))$|-website-redirect-location$|^x-[a-z]+-meta-/;

/** The store said no, for good, to this one request. */
export function isRefusal(error: unknown): error is HoistError {
  return error instanceof HoistError && error.failure.kind === 'permanent';
}

/** One try at learning what the store holds under the job's key. */
export async function look({ transfer, client, upload }: Job, versionId?: string): Promise<Sighting> {
  if (client.account.keys.kind === 'pass') return 'denied';
  const { bucket, key, customerKey } = upload;
  try {
    return (
      (await transfer.ask(() => client.headObject({ bucket, key, versionId, customerKey }, transfer.signal))) ??
      'absent'
    );
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return error.failure.status === 400 ? 'sealed' : 'denied';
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

/** Whether the options that a HEAD shows are the job's. It shows neither ACL nor tags. */
export function hasSameHeaders({ client, upload }: Job, head: ObjectHead): boolean {
  const { storageClass, metadata = [] } = upload.options;
  if (storageClass && storageClass.toLowerCase() !== (head.storageClass ?? 'STANDARD').toLowerCase()) return false;
  const sent = new Map(
    optionHeaders(client.provider, upload.options).map(({ name, value }) => [name.toLowerCase(), value]),
  );
  const squeezed = (text: string | undefined): string | undefined => text?.replace(/\s+/g, '');
  // Some stores decode metadata, and encode it again in their own way.
  const decodesAlike = (header: string): boolean =>
    metadata.some(
      ({ name, value }) =>
        header.endsWith(`-meta-${name.toLowerCase()}`) &&
        head.metadata.some((stored) => stored.name === name.toLowerCase() && stored.value === value),
    );
  return [...sent.keys(), ...Object.keys(head.headers)]
    .filter((name) => ECHOED_HEADER.test(name))
    .every((name) => squeezed(sent.get(name)) === squeezed(head.headers[name]) || decodesAlike(name));
}

async function etagOfParts({ transfer, source }: Job, partSize: number): Promise<string> {
  const md5s: string[] = [];
  for (let start = 0; start < source.size; start += partSize) {
    transfer.signal.throwIfAborted();
    const range = rangeOf(source, start, Math.min(partSize, source.size - start));
    md5s.push((await transfer.route.facilities.disk.digest(range, false)).md5);
  }
  return multipartEtag(md5s);
}

/** Downloads the object to compare it. Undefined if the store will not give it, as with an archived one. */
async function readsBackAlike(job: Job, versionId: string | undefined): Promise<boolean | undefined> {
  const { transfer, client, upload } = job;
  const { md5 } = await wholeDigest(job);
  const { bucket, key, customerKey } = upload;
  try {
    return await transfer.ask(async () => {
      const { body } = await client.getObject({ bucket, key, versionId, customerKey }, transfer.signal);
      const hash = createHash('md5');
      for await (const chunk of body) hash.update(chunk as Buffer);
      return hash.digest('hex') === md5;
    });
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** The check that shows the stored object to be the file, by the cheapest means that can tell. */
export async function compareContent(job: Job, head: ObjectHead): Promise<Check | 'different' | 'unknown'> {
  const { client, source, transfer } = job;
  if (head.size !== source.size) return 'different';
  if (client.provider.crc64 && head.crc64) return (await wholeDigest(job)).crc64 === head.crc64 ? 'crc64' : 'different';
  const etag = head.etag?.toLowerCase() ?? '';
  if (/^[0-9a-f]{32}$/.test(etag)) {
    if (etag === (await wholeDigest(job)).md5) return 'etag';
    if (etagIsMd5(client.provider, head)) return 'different';
  }
  const partSize = partSizeFor(source.size, transfer.route.facilities.partSize);
  if (etag.endsWith(`-${Math.ceil(source.size / partSize)}`) && etag === (await etagOfParts(job, partSize)))
    return 'etag';
  const isAlike = await readsBackAlike(job, head.versionId);
  return isAlike === undefined ? 'unknown' : isAlike ? 'read-back' : 'different';
}
