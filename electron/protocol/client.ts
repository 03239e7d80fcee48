import { hasCode, refusal } from '../model/failure';
import { message } from '../model/messages';
import type { ObjectAddress, Page } from '../model/objects';
import { PROVIDERS } from '../model/providers';
import { previewAuthority, previewUpload } from './preview';
import * as listings from './replies/listings';
import { checkDeleted, readCompleted, readHead, readStarted, readStored, readStoredPart } from './replies/objects';
import { unusable, type Reply } from './replies/reply';
import { sharedForm } from './requests/form';
import { rest, signable, urlOf, withQuery, type Context, type RestCall } from './requests/rest';
import { customerKeyHeaders } from './requests/upload-headers';
import { multipartCompletion, multipartPart, multipartStart, wholeUpload } from './requests/uploads';
import { Sender } from './sender';
import type { Query } from './signers/types';
import { fault } from './transport/faults';
import type { Connection, Keys, ListQuery, ReadableObject, StoreClient } from './types';

const PAGE_SIZE = '1000';
/** A page of the longest keys, each fully escaped. */
const MAX_LISTING_BYTES = 16 * 2 ** 20;
const MAX_PAGES = 1000;
const MAX_V4_SECONDS = 7 * 24 * 3600;

type ListReader<Item> = (reply: Reply) => listings.Listing<Item>;

function versionQuery({ versionId }: ObjectAddress): Query {
  return versionId ? { versionId } : {};
}

export function createClient(connection: Connection): StoreClient {
  const { account } = connection;
  const provider = PROVIDERS[account.provider];
  const sender = new Sender(connection, provider);
  /** Uploads whose last part was accepted, so that the next need not ask first. */
  const acceptedUploads = new Set<string>();

  function call(bucket: string, request: RestCall, signal?: AbortSignal): Promise<Reply> {
    return sender.send(bucket, (context) => rest(context, { ...request, headers: { ...request.headers } }), signal);
  }

  function objectUrl(object: ObjectAddress): string {
    const url = urlOf(sender.routes.to(object.bucket), object.key);
    return object.versionId ? withQuery(url, versionQuery(object)) : url;
  }

  function read(method: 'GET' | 'HEAD', object: ReadableObject, signal?: AbortSignal): Promise<Reply> {
    const headers = customerKeyHeaders(provider, object.customerKey);
    const request = { method, key: object.key, query: versionQuery(object), headers, streams: method === 'GET' };
    return call(object.bucket, request, signal);
  }

  async function page<Item>(
    { bucket, key, next }: { bucket: string; key?: string; next?: string },
    query: Query,
    reader: ListReader<Item>,
    signal?: AbortSignal,
  ): Promise<Page<Item>> {
    const markers = Object.fromEntries(new URLSearchParams(next));
    const request = { method: 'GET', key, query: { ...markers, ...query }, maxReplyBytes: MAX_LISTING_BYTES };
    const reply = await call(bucket, request, signal);
    const listing = reader(reply);
    if (!listing.markers) return { items: listing.items };
    const following = new URLSearchParams(listing.markers).toString();
    // A page that leads to itself would be fetched for ever.
    if (following === next) throw unusable(reply);
    return { items: listing.items, next: following };
  }

  async function allPages<Item>(
    { bucket, key }: { bucket: string; key?: string },
    query: Query,
    reader: ListReader<Item>,
    signal?: AbortSignal,
  ): Promise<Item[]> {
    const items: Item[] = [];
    let next: string | undefined;
    for (let count = 0; count < MAX_PAGES; count++) {
      const found: Page<Item> = await page({ bucket, key, next }, query, reader, signal);
      for (const item of found.items) items.push(item);
      next = found.next;
      if (!next) return items;
    }
    throw fault('BadReply', sender.routes.to(bucket).server.host);
  }

  function listQuery({ prefix }: ListQuery, more: Query): Query {
    return { ...more, ...(prefix && { prefix }), ...(provider.listing.urlEncoding && { 'encoding-type': 'url' }) };
  }

  async function signingContext(bucket: string, seconds: number): Promise<Context & { keys: Keys }> {
    const authority = await connection.authority();
    if (authority.kind !== 'keys') throw refusal('AccessDenied', message('error.SigningNeedsKeys'));
    const longest = (account.signature ?? provider.signatures[0]) === 'v4' ? MAX_V4_SECONDS : 100 * 365 * 24 * 3600;
    if (!Number.isInteger(seconds) || seconds < 1 || seconds > longest) {
      throw refusal('InvalidArgument', message('error.InvalidLifetime', { days: longest / 86_400 }));
    }
    return { ...sender.context(bucket, authority), keys: authority.keys };
  }

  return {
    account,
    provider,
    objectUrl,

    async putObject(upload, body, signal) {
      const reply = await sender.send(upload.bucket, (context) => wholeUpload(context, upload, body), signal);
      return readStored(reply, reply.objectUrl ?? objectUrl(upload));
    },

    checksMd5({ options }) {
      const { keys } = account;
      if (keys.kind !== 'pass') return options.method !== 'post' || provider.formChecksMd5;
      const isSent = keys.terms.conditions.some(({ field }) => field === 'content-md5');
      return isSent && (keys.terms.type === 'put-url' || provider.formChecksMd5);
    },

    async startMultipart(upload, signal) {
      const reply = await sender.send(upload.bucket, (context) => multipartStart(context, upload), signal);
      return readStarted(reply, objectUrl(upload));
    },

    async putPart(upload, uploadId, number, body, signal) {
      const part = { uploadId, number, body, asksFirst: !acceptedUploads.has(uploadId) };
      try {
        const reply = await sender.send(upload.bucket, (context) => multipartPart(context, upload, part), signal);
        acceptedUploads.add(uploadId);
        return readStoredPart(reply, objectUrl(upload));
      } catch (error) {
        acceptedUploads.delete(uploadId);
        throw error;
      }
    },

    async completeMultipart(upload, uploadId, parts, signal) {
      acceptedUploads.delete(uploadId);
      const reply = await sender.send(
        upload.bucket,
        (context) => multipartCompletion(context, upload, uploadId, parts),
        signal,
      );
      return readCompleted(reply, objectUrl(upload));
    },

    async abortMultipart({ bucket, key, uploadId }, signal) {
      acceptedUploads.delete(uploadId);
      checkDeleted(await call(bucket, { method: 'DELETE', key, query: { uploadId }, repeatable: true }, signal));
    },

    listParts: (address, signal) => allPages(address, { uploadId: address.uploadId }, listings.readParts, signal),

    async headObject(object, signal) {
      try {
        return readHead(await read('HEAD', object, signal), objectUrl(object));
      } catch (error) {
        // A version that is a delete marker answers 405.
        const isDeleteMarker = object.versionId !== undefined && hasCode(error, 'MethodNotAllowed');
        if (isDeleteMarker || hasCode(error, 'NotFound', 'NoSuchKey', 'NoSuchVersion')) return undefined;
        throw error;
      }
    },

    async getObject(object, signal) {
      const reply = await read('GET', object, signal);
      try {
        if (!reply.stream) throw unusable(reply);
        return { head: readHead(reply, objectUrl(object)), body: reply.stream };
      } catch (error) {
        reply.stream?.destroy();
        throw error;
      }
    },

    async getTags(object, signal) {
      const request = { method: 'GET', key: object.key, query: { tagging: '', ...versionQuery(object) } };
      try {
        return listings.readTags(await call(object.bucket, request, signal));
      } catch (error) {
        if (hasCode(error, 'NoSuchTagSet', 'NoSuchTagSetError')) return [];
        throw error;
      }
    },

    async deleteObject(object, signal) {
      checkDeleted(
        await call(object.bucket, { method: 'DELETE', key: object.key, query: versionQuery(object) }, signal),
      );
    },

    async getVersioning(bucket, signal) {
      return listings.readVersioning(await call(bucket, { method: 'GET', query: { versioning: '' } }, signal));
    },

    async listBuckets(signal) {
      if (account.endpointKind === 'custom-domain') throw refusal('AccessDenied', message('error.DomainHasOneBucket'));
      return allPages({ bucket: '' }, {}, listings.readBuckets, signal);
    },

    listObjects(list, signal) {
      const query = {
        delimiter: '/',
        'max-keys': PAGE_SIZE,
        ...(provider.listing.version === 2 && { 'list-type': '2' }),
      };
      return page(list, listQuery(list, query), listings.readObjects, signal);
    },

    listVersions: (list, signal) =>
      page(list, listQuery(list, { versions: '', 'max-keys': PAGE_SIZE }), listings.readVersions, signal),

    listUploads: (list, signal) =>
      page(list, listQuery(list, { uploads: '', 'max-uploads': PAGE_SIZE }), listings.readUploads, signal),

    async signUrl(method, object, seconds) {
      const { signer, route, keys, now } = await signingContext(object.bucket, seconds);
      const request = signable(route, { method, key: object.key, query: versionQuery(object) });
      return withQuery(
        urlOf(route, object.key),
        signer.signQuery(request, { keys, region: route.region, now }, seconds),
      );
    },

    signForm: async (terms) => sharedForm(await signingContext(terms.bucket, terms.seconds), terms),

    preview(upload, body) {
      const authority = previewAuthority(account, sender.routes.to(upload.bucket));
      return previewUpload(sender.context(upload.bucket, authority), upload, body);
    },

    closeConnections: () => sender.transport.closeIdle(),
  };
}
