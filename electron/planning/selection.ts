import { withRetry, type RetryPolicy } from '../flow/retry';
import type { Destination } from '../model/account';
import { failureOf, type Failure } from '../model/failure';
import type { PinnedObject, Selection } from '../model/job';
import { keyExcludes } from '../model/options/patterns';
import { pagesOf } from '../model/pages';
import type { Dependencies } from '../operations/dependencies';

export const LISTING_RETRY: RetryPolicy = { retryBudgetMs: () => 20_000 };

export interface SelectedObject {
  /** If it has a failure, this is the folder that could not be listed. */
  object: PinnedObject;
  /** As a drop would name it: an object by the last part of its key, and a folder's objects from that folder's name on. */
  name: string;
  /** For an object that was listed. */
  storageClass?: string;
  failure?: Failure;
}

/** The folder that holds an object or a folder, with its closing slash. */
export function parentOf(key: string): string {
  return key.slice(0, key.slice(0, -1).lastIndexOf('/') + 1);
}

/** The objects of a selection, a page at a time, each pinned as it was listed. */
export async function* selectedObjects(
  { accounts, listingRetry = LISTING_RETRY }: Pick<Dependencies, 'accounts' | 'listingRetry'>,
  { accountId, bucket }: Pick<Destination, 'accountId' | 'bucket'>,
  { objects, folders = [], excludes = [] }: Selection,
): AsyncGenerator<{ selected: SelectedObject[]; excluded: number; unmatchedExcludes?: string[] }> {
  yield {
    selected: objects.map((object) => ({ object, name: object.key.slice(parentOf(object.key).length) })),
    excluded: 0,
  };
  for (const prefix of folders) {
    const unmatched = new Set(excludes);
    const isExcluded = keyExcludes(excludes, prefix, (pattern) => unmatched.delete(pattern));
    const nameOf = (key: string): string => key.slice(parentOf(prefix).length);
    try {
      const client = await accounts.client(accountId);
      const pages = pagesOf((next) =>
        withRetry(() => client.listObjects({ bucket, prefix, next, recursive: true }), listingRetry),
      );
      for await (const items of pages) {
        const listed = items.filter((entry) => entry.kind === 'object');
        const selected = listed
          .filter(({ key }) => !isExcluded(key.slice(prefix.length)))
          .map(({ key, etag, size, storageClass }) => ({
            object: { key, etag, size },
            name: nameOf(key),
            storageClass,
          }));
        yield { selected, excluded: listed.length - selected.length };
      }
      if (unmatched.size > 0) yield { selected: [], excluded: 0, unmatchedExcludes: [...unmatched] };
    } catch (error) {
      yield { selected: [{ object: { key: prefix }, name: nameOf(prefix), failure: failureOf(error) }], excluded: 0 };
    }
  }
}
