// Reads a new object back, to see whether the store did with its options and its key as it was asked.
import { posix } from 'node:path';
import { hasCode, ignoreRefusal, isRefusal } from '../model/failure';
import type { ObjectHead } from '../model/objects';
import type { OptionName } from '../model/options/schema';
import type { StoreReply } from '../model/receipt';
import { KEY_SHAPES, type KeyShape } from '../model/support';
import type { ReadableObject, Upload } from '../protocol/types';
import { compareOptions, type ComparedObject } from './compare-options';

/** `unread`: the keys may not read it, or the object is gone or has been replaced. */
export type Finding = 'kept' | 'dropped' | 'unread';

export interface NewObject extends Pick<ComparedObject, 'client' | 'context'> {
  upload: Upload;
  reply: StoreReply;
}

const MOST_PAGES = 10;

/** The object, or the status of the store's refusal to describe it. */
async function describe({ client, context }: NewObject, object: ReadableObject): Promise<ObjectHead | number> {
  if (client.account.keys.kind === 'pass') return 403;
  try {
    return (await context.request(() => client.headObject(object, context.signal))) ?? 404;
  } catch (error) {
    if (isRefusal(error)) return error.failure.status ?? 403;
    throw error;
  }
}

function isSameObject(reply: StoreReply, head: ObjectHead | number): head is ObjectHead {
  return typeof head !== 'number' && (!reply.etag || reply.etag.toLowerCase() === head.etag?.toLowerCase());
}

async function inspectOption(stored: NewObject, head: ObjectHead, name: OptionName): Promise<Finding> {
  const { client, context, upload } = stored;
  let isUnimplemented = false;
  const request: typeof context.request = (send) =>
    context.request(send).catch((error: unknown) => {
      isUnimplemented = hasCode(error, 'NotImplemented');
      throw error;
    });
  const object = { bucket: upload.bucket, key: upload.key, versionId: head.versionId };
  const chosen = upload.options;
  const { differing, unread } = await compareOptions(
    { client, context: { request, signal: context.signal }, object, head, chosen, storedWith: () => chosen },
    { only: [name] },
  );
  // A store that has no ACLs keeps every object private.
  if (isUnimplemented) return name === 'acl' && chosen.acl === 'private' ? 'kept' : 'dropped';
  return differing.length > 0 ? 'dropped' : unread.length > 0 ? 'unread' : 'kept';
}

/** One try. The findings are in the order of `names`. */
export async function inspectOptions(stored: NewObject, names: OptionName[]): Promise<Finding[]> {
  const { upload, reply } = stored;
  const { bucket, key, customerKey } = upload;
  const object = { bucket, key, versionId: reply.versionId };
  const withKey = await describe(stored, { ...object, customerKey });
  // A store may refuse the customer key for an object that it left in the clear, or use the key without saying so.
  const isKeyInDoubt = customerKey && (typeof withKey === 'number' ? withKey === 400 : !withKey.encryption);
  const withoutKey = isKeyInDoubt ? await describe(stored, object) : undefined;
  const head = withKey === 400 ? (withoutKey ?? withKey) : withKey;
  if (!isSameObject(reply, head)) return names.map(() => 'unread');
  const findings: Finding[] = [];
  for (const name of names) {
    findings.push(name === 'customerKey' && withoutKey === 400 ? 'kept' : await inspectOption(stored, head, name));
  }
  return findings;
}

const resolveDots = (key: string): string => posix.normalize(`/${key}`).slice(1);

/** The key as a store that keeps objects as files may take it. */
export function resolveKey(key: string): string {
  return resolveDots(key.replaceAll('\\', '/'));
}

const REWRITES: Record<KeyShape, (key: string) => string> = {
  backslashKeys: (key) => key.replaceAll('\\', '/'),
  doubleSlashKeys: (key) => key.replace(new RegExp(KEY_SHAPES.doubleSlashKeys, 'g'), ''),
  dotSegmentKeys: resolveDots,
};

/**
 * Whether the listing leads to the key through the characters in question. It is asked from just before them, because
 * SeaweedFS repeats any prefix as it was given. Undefined if the listing is refused or too long.
 */
async function isListed(
  { client, context, upload: { bucket, key } }: NewObject,
  shape: KeyShape,
): Promise<boolean | undefined> {
  const prefix = key.slice(0, key.search(KEY_SHAPES[shape]));
  let next: string | undefined;
  for (let pages = 0; pages < MOST_PAGES; pages++) {
    const page = await context
      .request(() => client.listObjects({ bucket, prefix, next }, context.signal))
      .catch(ignoreRefusal);
    if (!page) return undefined;
    const leadsToKey = (entry: string): boolean =>
      entry === key || (entry.endsWith('/') && entry.length > prefix.length && key.startsWith(entry));
    if (page.items.some((entry) => leadsToKey(entry.key))) return true;
    next = page.next;
    if (!next) return false;
  }
  return undefined;
}

/** One try. A store that rewrites a key does so for a HEAD too, so the object is looked for under the rewritten key. */
export async function inspectKey(stored: NewObject, shape: KeyShape): Promise<{ finding: Finding; storedAs?: string }> {
  const { upload, reply } = stored;
  const { bucket, key, customerKey } = upload;
  const describeAs = (name: string): Promise<ObjectHead | number> =>
    describe(stored, { bucket, key: name, versionId: reply.versionId, customerKey });
  for (const other of new Set([resolveKey(key), REWRITES[shape](key)])) {
    if (other === '' || !isSameObject(reply, await describeAs(other))) continue;
    // It may be another object with the same content.
    const listed = await isListed(stored, shape);
    if (listed === undefined) return { finding: 'unread' };
    return listed ? { finding: 'kept' } : { finding: 'dropped', storedAs: other };
  }
  return { finding: isSameObject(reply, await describeAs(key)) ? 'kept' : 'unread' };
}
