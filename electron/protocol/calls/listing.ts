import { refusal } from '../../model/failure';
import { message } from '../../model/messages';
import type { Page } from '../../model/objects';
import { readBuckets, readObjects, readParts, readUploads, readVersions, type Listing } from '../replies/listings';
import { unusable, type Reply } from '../replies/reply';
import type { Sender } from '../sender';
import type { Query } from '../signers/types';
import { fault } from '../transport/faults';
import type { ListQuery, StoreClient } from '../types';

type ListingCalls = Pick<StoreClient, 'listBuckets' | 'listObjects' | 'listVersions' | 'listUploads' | 'listParts'>;

interface List<Item> {
  bucket: string;
  key?: string;
  query: Query;
  read(reply: Reply): Listing<Item>;
}

const PAGE_SIZE = '1000';
/** Room for a page of the longest keys, each fully escaped. */
const MAX_PAGE_BYTES = 16 * 2 ** 20;
const MAX_PAGES = 1000;

export function listingCalls(sender: Sender): ListingCalls {
  const { listing } = sender.provider;

  async function page<Item>(list: List<Item>, next: string | undefined, signal?: AbortSignal): Promise<Page<Item>> {
    const query = { ...Object.fromEntries(new URLSearchParams(next)), ...list.query };
    const reply = await sender.call(
      list.bucket,
      { method: 'GET', key: list.key, query, maxReplyBytes: MAX_PAGE_BYTES },
      signal,
    );
    const { items, markers } = list.read(reply);
    const answeredAt = Date.parse(reply.headers.date ?? '') || undefined;
    if (!markers) return { items, answeredAt };
    const following = new URLSearchParams(markers).toString();
    // A page that leads to itself would be fetched for ever.
    if (following === next) throw unusable(reply);
    return { items, next: following, answeredAt };
  }

  async function allPages<Item>(list: List<Item>, signal?: AbortSignal): Promise<Item[]> {
    const pages: Page<Item>[] = [];
    while (pages.length < MAX_PAGES) {
      pages.push(await page(list, pages.at(-1)?.next, signal));
      if (!pages.at(-1)?.next) return pages.flatMap(({ items }) => items);
    }
    throw fault('BadReply', sender.routes.to(list.bucket).server.host);
  }

  function byPrefix<Item extends { key: string }>(own: Query, read: List<Item>['read']) {
    return async ({ bucket, prefix, next, recursive, after }: ListQuery, signal?: AbortSignal): Promise<Page<Item>> => {
      const query: Query = {
        ...own,
        ...(prefix && { prefix }),
        ...(listing.urlEncoding && { 'encoding-type': 'url' }),
      };
      if (recursive) delete query.delimiter;
      if (after && !next) query[listing.version === 2 ? 'start-after' : 'marker'] = after;
      const listed = await page({ bucket, query, read }, next, signal);
      // What is listed may be deleted or changed, so a store that ignores the prefix is not believed.
      return { ...listed, items: listed.items.filter(({ key }) => key.startsWith(prefix)) };
    };
  }

  return {
    listObjects: byPrefix(
      { delimiter: '/', 'max-keys': PAGE_SIZE, ...(listing.version === 2 && { 'list-type': '2' }) },
      readObjects,
    ),
    listVersions: byPrefix({ versions: '', 'max-keys': PAGE_SIZE }, readVersions),
    listUploads: byPrefix({ uploads: '', 'max-uploads': PAGE_SIZE }, readUploads),
    listParts: ({ bucket, key, uploadId }, signal) =>
      allPages({ bucket, key, query: { uploadId }, read: readParts }, signal),
    async listBuckets(signal) {
      const { endpointKind } = sender.connection.account;
      if (endpointKind === 'custom-domain') throw refusal('AccessDenied', message('error.DomainHasOneBucket'));
      return allPages({ bucket: '', query: {}, read: readBuckets }, signal);
    },
  };
}
