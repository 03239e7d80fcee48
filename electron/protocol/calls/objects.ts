import { hash } from 'node:crypto';
import { hasCode, HoistError } from '../../model/failure';
import type { ObjectAddress } from '../../model/objects';
import { isoDate } from '../../model/providers/headers';
import { readIsPublic, readTags, readVersioning } from '../replies/listings';
import { checkDone, readHead } from '../replies/objects';
import { unusable } from '../replies/reply';
import { escapeMarkup } from '../replies/xml';
import { taggingDocument } from '../requests/form';
import { versionQuery, type RestCall } from '../requests/rest';
import { customerKeyHeaders } from '../requests/upload-headers';
import type { Sender } from '../sender';
import type { ReadableObject, StoreClient } from '../types';

type ObjectCalls = Pick<
  StoreClient,
  'headObject' | 'getObject' | 'getTags' | 'isPublic' | 'putTags' | 'putLock' | 'deleteObject' | 'getVersioning'
>;

/** How long it is believed that a refused HEAD means no more than a key that may not read. */
const DENIAL_LIFE_MS = 60_000;

export function objectCalls(sender: Sender): ObjectCalls {
  let deniedUntil = 0;

  function reading(method: 'GET' | 'HEAD', object: ReadableObject): RestCall {
    const headers = customerKeyHeaders(sender.provider, object.customerKey);
    return { method, key: object.key, query: versionQuery(object), headers, streams: method === 'GET' };
  }

  /** A HEAD's refusal has no body, so a wrong or expired key looks like one that may not read. A GET says which. */
  async function accountFault(object: ReadableObject, signal?: AbortSignal): Promise<HoistError | undefined> {
    const request = reading('GET', object);
    try {
      const reply = await sender.call(
        object.bucket,
        { ...request, headers: { ...request.headers, range: 'bytes=0-0' } },
        signal,
      );
      reply.stream?.destroy();
    } catch (error) {
      if (!(error instanceof HoistError)) throw error;
      if (error.failure.kind !== 'permanent') return error;
      if (error.failure.code === 'AccessDenied') deniedUntil = Date.now() + DENIAL_LIFE_MS;
    }
    return undefined;
  }

  async function putDocument(
    object: ObjectAddress,
    resource: string,
    xml: string,
    signal?: AbortSignal,
  ): Promise<void> {
    const content = Buffer.from(xml);
    const request = {
      method: 'PUT',
      key: object.key,
      query: { [resource]: '', ...versionQuery(object) },
      headers: { 'content-type': 'application/xml', 'content-md5': hash('md5', content, 'base64') },
      body: { size: content.length, content },
      repeatable: true,
    };
    checkDone(await sender.call(object.bucket, request, signal));
  }

  return {
    async headObject(object, signal) {
      try {
        return readHead(await sender.call(object.bucket, reading('HEAD', object), signal), sender.objectUrl(object));
      } catch (error) {
        // A version that is a delete marker answers 405.
        const isDeleteMarker = object.versionId !== undefined && hasCode(error, 'MethodNotAllowed');
        if (isDeleteMarker || hasCode(error, 'NotFound', 'NoSuchKey', 'NoSuchVersion')) return undefined;
        const isVague = hasCode(error, 'BadRequest') || (hasCode(error, 'AccessDenied') && Date.now() >= deniedUntil);
        throw (isVague && (await accountFault(object, signal))) || error;
      }
    },

    async getObject(object, signal) {
      const reply = await sender.call(object.bucket, reading('GET', object), signal);
      try {
        if (!reply.stream) throw unusable(reply);
        return { head: readHead(reply, sender.objectUrl(object)), body: reply.stream };
      } catch (error) {
        reply.stream?.destroy();
        throw error;
      }
    },

    async getTags(object, signal) {
      const request = { method: 'GET', key: object.key, query: { tagging: '', ...versionQuery(object) } };
      try {
        return readTags(await sender.call(object.bucket, request, signal));
      } catch (error) {
        if (hasCode(error, 'NoSuchTagSet', 'NoSuchTagSetError')) return [];
        throw error;
      }
    },

    async isPublic(object, signal) {
      const request = { method: 'GET', key: object.key, query: { acl: '', ...versionQuery(object) } };
      return readIsPublic(await sender.call(object.bucket, request, signal));
    },

    putTags: (object, tags, signal) => putDocument(object, 'tagging', taggingDocument(tags), signal),

    async putLock(object, { lockMode, lockUntil, legalHold }, signal) {
      if (lockMode && lockUntil) {
        const terms = `<Mode>${escapeMarkup(lockMode)}</Mode><RetainUntilDate>${escapeMarkup(isoDate(lockUntil))}</RetainUntilDate>`;
        await putDocument(object, 'retention', `<Retention>${terms}</Retention>`, signal);
      }
      if (legalHold) await putDocument(object, 'legal-hold', '<LegalHold><Status>ON</Status></LegalHold>', signal);
    },

    async deleteObject(object, signal) {
      checkDone(
        await sender.call(object.bucket, { method: 'DELETE', key: object.key, query: versionQuery(object) }, signal),
      );
    },

    async getVersioning(bucket, signal) {
      return readVersioning(await sender.call(bucket, { method: 'GET', query: { versioning: '' } }, signal));
    },
  };
}
