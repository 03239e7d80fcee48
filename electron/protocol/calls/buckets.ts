import { hasCode, HoistError, refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { regionOf } from '../../model/providers/endpoint';
import { checkDone } from '../replies/objects';
import { documentOf } from '../replies/reply';
import { NO_CONTENT, textElement, withDocument } from '../requests/documents';
import type { RestCall } from '../requests/rest';
import type { Sender } from '../sender';
import type { StoreClient } from '../types';

const nameTaken = (): HoistError => refusal('BucketAlreadyExists', message('error.BucketAlreadyExists'));

export function bucketCalls(
  sender: Sender,
  { listBuckets }: Pick<StoreClient, 'listBuckets'>,
): Pick<StoreClient, 'createBucket' | 'putVersioning'> {
  const { provider, routes } = sender;
  const { account } = sender.connection;

  /** A provider without regions is sent one only if it was chosen, since the account's may serve only for signing. */
  function configuration(chosen: string | undefined): Pick<RestCall, 'headers' | 'body'> {
    const region = chosen ?? (provider.regions.length > 0 ? regionOf(account) : undefined);
    if (!region || region === 'us-east-1' || provider.dialect === 'oss') return { body: NO_CONTENT };
    const location = textElement(provider.dialect === 'obs' ? 'Location' : 'LocationConstraint', region);
    return withDocument(`<CreateBucketConfiguration>${location}</CreateBucketConfiguration>`);
  }

  /** Asked first, since some stores answer 200 to making a bucket again, and Amazon then resets its ACL. */
  async function isOwnAlready(bucket: string, signal?: AbortSignal): Promise<boolean> {
    try {
      documentOf(await sender.call(bucket, { method: 'GET', query: { 'max-keys': '1' } }, signal), 'ListBucketResult');
    } catch (error) {
      if (hasCode(error, 'NoSuchBucket', 'NotFound')) return false;
      throw hasCode(error, 'AccessDenied') ? nameTaken() : error;
    }
    // Someone else's public bucket can be listed too. If the keys may not list buckets, it is taken to be their own.
    const own = await listBuckets(signal).catch((error: unknown) => {
      if (!hasCode(error, 'AccessDenied')) throw error;
    });
    if (own && !own.some(({ name }) => name === bucket)) throw nameTaken();
    return true;
  }

  return {
    async createBucket(bucket, { region }, signal) {
      if (account.endpointKind === 'custom-domain') throw refusal('AccessDenied', message('error.DomainHasOneBucket'));
      // It becomes part of a host name.
      if (region !== undefined && !/^[a-z\d][\w-]{0,62}$/i.test(region)) {
        throw refusal('InvalidLocationConstraint', message('error.InvalidLocationConstraint'));
      }
      const formerRegion = routes.to(bucket).region;
      if (region) routes.move(bucket, region);
      try {
        if (await isOwnAlready(bucket, signal)) return 'exists';
        checkDone(await sender.call(bucket, { method: 'PUT', onBucket: true, ...configuration(region) }, signal));
        return 'created';
      } catch (error) {
        routes.move(bucket, formerRegion);
        if (hasCode(error, 'BucketAlreadyOwnedByYou')) return 'exists';
        throw error;
      }
    },

    async putVersioning(bucket, versioning, signal) {
      const status = textElement('Status', versioning === 'enabled' ? 'Enabled' : 'Suspended');
      const document = withDocument(`<VersioningConfiguration>${status}</VersioningConfiguration>`);
      const request = { method: 'PUT', onBucket: true, query: { versioning: '' }, repeatable: true, ...document };
      checkDone(await sender.call(bucket, request, signal));
    },
  };
}
