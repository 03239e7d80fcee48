// Calls that change a stored version in place.
import { hash } from 'node:crypto';
import { bareEtag } from '../../model/etag';
import { hasCode, ignoreRefusal, refusal, type HoistError } from '../../model/failure';
import { message } from '../../model/messages';
import type { ObjectAddress } from '../../model/objects';
import type { Grant } from '../../model/options/schema';
import { isoDate } from '../../model/providers/encoding';
import { optionHeaders } from '../../model/providers/headers';
import { checkDone } from '../replies/objects';
import { header, unusable, type Reply } from '../replies/reply';
import { NO_CONTENT, textElement, withDocument } from '../requests/documents';
import { taggingDocument } from '../requests/form';
import { versionQuery, type RestCall } from '../requests/rest';
import { storageHeaders } from '../requests/upload-headers';
import type { Sender } from '../sender';
import type { StoreClient } from '../types';

type EditCalls = Pick<
  StoreClient,
  'putAcl' | 'putTags' | 'putLock' | 'liftLegalHold' | 'deleteTags' | 'putMetadata' | 'restoreObject'
>;

const EDITABLE_HEADER = /^(content-|cache-control$|expires$|x-\w+-(meta-|website-redirect-location$))/;

const notImplemented = (): HoistError => refusal('NotImplemented', message('error.NotImplemented'));

function obsPolicy(owner: string | undefined, grants: Grant[]): string {
  const list = grants.map(({ grantee, permission }) => {
    const right = textElement('Permission', permission.toUpperCase().replace('-', '_'));
    return `<Grant><Grantee>${textElement('ID', grantee)}</Grantee>${right}</Grant>`;
  });
  const ownerElement = `<Owner>${textElement('ID', owner)}</Owner>`;
  return `<AccessControlPolicy>${ownerElement}<AccessControlList>${list.join('')}</AccessControlList></AccessControlPolicy>`;
}

export function editCalls(sender: Sender, { getAcl }: Pick<StoreClient, 'getAcl'>): EditCalls {
  const { provider } = sender;
  /** Each bucket and sub-resource for which the store has answered with something other than the object. */
  const knownResources = new Set<string>();

  function send(
    object: ObjectAddress,
    resource: string,
    more: Partial<RestCall>,
    signal?: AbortSignal,
  ): Promise<Reply> {
    const query = { [resource]: '', ...versionQuery(object) };
    const request = { method: 'PUT', key: object.key, query, body: NO_CONTENT, repeatable: true, ...more };
    return sender.call(object.bucket, request, signal);
  }

  /** Swift ignores a sub-resource that it does not know, and would store the document in the object's place. */
  async function requireSubResource(object: ObjectAddress, resource: string, signal?: AbortSignal): Promise<void> {
    const id = `${object.bucket}?${resource}`;
    if (provider.dialect !== 'amz' || knownResources.has(id)) return;
    // A refusal means that nothing is set yet, or that the keys may not read it.
    const request = { method: 'GET', body: undefined, streams: true };
    const reply = await send(object, resource, request, signal).catch(ignoreRefusal);
    if (!reply) return;
    reply.stream?.destroy();
    if (!header(reply, 'last-modified')) knownResources.add(id);
    else if (header(reply, 'etag')) throw notImplemented();
  }

  async function change(
    object: ObjectAddress,
    resource: string,
    more: Partial<RestCall>,
    signal?: AbortSignal,
  ): Promise<void> {
    // Metadata cannot be read as a sub-resource, and is sent only to providers that are known to take it.
    if (resource !== 'metadata') await requireSubResource(object, resource, signal);
    const reply = await send(object, resource, more, signal);
    const content = more.body?.content;
    if (Buffer.isBuffer(content) && bareEtag(header(reply, 'etag')) === hash('md5', content))
      throw unusable(reply, 'ObjectOverwritten');
    checkDone(reply);
  }

  function setLegalHold(object: ObjectAddress, status: 'ON' | 'OFF', signal?: AbortSignal): Promise<void> {
    return change(object, 'legal-hold', withDocument(`<LegalHold><Status>${status}</Status></LegalHold>`), signal);
  }

  return {
    async putAcl(object, { acl, grants }, signal) {
      const unset = provider.acls.some(({ value }) => value === 'default') ? 'default' : 'private';
      const options = grants?.length ? { acl, grants } : { acl: acl ?? unset };
      // OBS takes grants in headers only when an object is made.
      const request =
        options.grants && provider.dialect === 'obs'
          ? withDocument(obsPolicy((await getAcl(object, signal)).owner, options.grants))
          : { headers: storageHeaders(provider, { options }) };
      await change(object, 'acl', request, signal);
    },

    putTags: (object, tags, signal) => change(object, 'tagging', withDocument(taggingDocument(tags)), signal),

    async putLock(object, { lockMode, lockUntil, legalHold }, signal) {
      if (lockMode && lockUntil) {
        const terms = textElement('Mode', lockMode) + textElement('RetainUntilDate', isoDate(lockUntil));
        await change(object, 'retention', withDocument(`<Retention>${terms}</Retention>`), signal);
      }
      if (legalHold) await setLegalHold(object, 'ON', signal);
    },

    liftLegalHold: (object, signal) => setLegalHold(object, 'OFF', signal),

    async deleteTags(object, signal) {
      // Ceph answers a DELETE with success and keeps the current version's tags. S3 takes an empty set for none.
      const request =
        provider.dialect === 'amz' ? withDocument(taggingDocument([])) : { method: 'DELETE', body: undefined };
      await change(object, 'tagging', request, signal);
    },

    async putMetadata(object, options, signal) {
      // Any other store would take the request for an empty upload.
      if (!provider.operations.editsInPlace) throw notImplemented();
      const vendor = `x-${provider.dialect}-`;
      const editable = optionHeaders(provider, options).filter(({ name }) => EDITABLE_HEADER.test(name));
      const put = async (directive: string, more = {}): Promise<void> => {
        const headers = Object.fromEntries(editable.map(({ name, value }) => [name, value]));
        Object.assign(headers, more, { [`${vendor}metadata-directive`]: directive });
        await change(object, 'metadata', { headers }, signal);
      };
      // Only the first directive drops what is not sent, and only the second changes the class.
      await put('REPLACE');
      if (options.storageClass) await put('REPLACE_NEW', { [`${vendor}storage-class`]: options.storageClass });
    },

    async restoreObject(object, { days, tier }, signal) {
      const job = provider.operations.restoreJob;
      const terms = textElement('Days', days) + (tier ? `<${job}>${textElement('Tier', tier)}</${job}>` : '');
      const request = { method: 'POST', ...withDocument(`<RestoreRequest>${terms}</RestoreRequest>`) };
      try {
        const reply = await send(object, 'restore', request, signal);
        checkDone({ ...reply, status: 200 });
        return reply.status === 202 ? 'started' : 'restored';
      } catch (error) {
        if (hasCode(error, 'RestoreAlreadyInProgress')) return 'restoring';
        // OBS's answer to a restore that would end sooner than the present one.
        if (hasCode(error, 'ObjectHasAlreadyRestored')) return 'restored';
        throw error;
      }
    },
  };
}
