// What a bucket holds under given keys right now. A listing needs neither the right to read an object nor its SSE-C key.
import { ignoreRefusal } from '../model/failure';
import type { ObjectAddress } from '../model/objects';
import type { StoreClient } from '../protocol/types';

export interface FoundObject {
  size?: number;
  etag?: string;
}

/** The longest folder that holds both keys. */
function commonFolder(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length).replace(/[^/]*$/, '');
}

/**
 * Finds many keys with few listings, each from just before the first key that is still wanted. It stops at a page that
 * ends before that key, or at a refusal, so a key that it did not find may exist all the same.
 */
export async function findListed(
  client: StoreClient,
  bucket: string,
  keys: string[],
  signal?: AbortSignal,
): Promise<Map<string, FoundObject>> {
  const found = new Map<string, FoundObject>();
  let wanted = keys.toSorted();
  while (wanted.length > 1) {
    const first = wanted[0]!;
    const prefix = commonFolder(first, wanted.at(-1)!);
    const before = first.replace(/.$/su, '');
    const query = { bucket, prefix, after: before.length > prefix.length ? before : undefined, recursive: true };
    const page = await client.listObjects(query, signal).catch(ignoreRefusal);
    for (const entry of page?.items ?? []) if (entry.kind === 'object') found.set(entry.key, entry);
    const lastKey = page?.next ? page.items.at(-1)?.key : undefined;
    if (lastKey === undefined || lastKey < first) break;
    wanted = wanted.filter((key) => key > lastKey);
  }
  return found;
}

/** Undefined if there is no such object or version. Rejects if the key may neither list nor read it. */
export async function lookUp(
  client: StoreClient,
  { bucket, key, versionId }: ObjectAddress,
  signal?: AbortSignal,
): Promise<FoundObject | undefined> {
  const query = { bucket, prefix: key, recursive: true };
  const listing = versionId ? client.listVersions(query, signal) : client.listObjects(query, signal);
  const page = await listing.catch(ignoreRefusal);
  const found = page?.items.find(
    (item) => item.key === key && (!('versionId' in item) || item.versionId === versionId),
  );
  if (found) return 'size' in found ? found : {};
  if (page && !page.next) return undefined;
  return client.headObject({ bucket, key, versionId }, signal);
}
