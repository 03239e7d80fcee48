import type { Account } from '../account';
import { accountError } from '../failure';
import { message, type Message } from '../messages';
import { PROVIDERS } from './index';
import type { EndpointKind, Provider } from './types';

const BUCKET_NAMES = {
  strict: /^[a-z0-9][a-z0-9-]{1,61}[a-z0-9]$/,
  dotted: /^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/,
  withAppId: /^(?=.{3,63}$)[a-z0-9][a-z0-9-]*-\d+$/,
  // Old S3 buckets have capitals and underscores, and Ceph writes a tenant's bucket as `tenant:bucket`.
  loose: /^(?!\.+$)[\w.:-]{1,255}$/,
};

/** A region becomes part of a host name, so it may hold nothing that would lead to another domain. */
export function isRegionId(region: string): boolean {
  return /^[a-z0-9][a-z0-9-]{0,62}$/.test(region);
}

/** The provider's own host for a region, if it has one of that kind. */
export function hostOf(provider: Provider, region: string, kind: EndpointKind = 'public'): string | undefined {
  if (kind === 'custom-domain') return undefined;
  const other = kind === 'public' ? provider.otherHosts?.find(({ regions }) => regions.test(region)) : undefined;
  return (other?.host ?? provider.hosts[kind])?.replace('{region}', region);
}

/** The region to sign for. Alibaba writes its regions with and without `oss-`; signatures take them without. */
export function regionOf(account: Pick<Account, 'provider' | 'region'>): string {
  const { dialect, defaultRegion } = PROVIDERS[account.provider];
  const region = account.region || (defaultRegion ?? '');
  return dialect === 'oss' ? region.replace(/^oss-/, '') : region;
}

/** The origin, and any base path, that an account's requests go to, before any bucket is put into its host. */
export function endpointOf(account: Pick<Account, 'provider' | 'region' | 'endpoint' | 'endpointKind'>): string {
  if (account.endpoint) return account.endpoint;
  const provider = PROVIDERS[account.provider];
  const region = regionOf(account);
  const host = hostOf(provider, region, account.endpointKind);
  if (!host) throw accountError('InvalidEndpoint', message('provider.endpoint.missing', { provider: provider.name }));
  if (!isRegionId(region)) {
    throw accountError(
      'InvalidEndpoint',
      message('provider.endpoint.badRegion', { region, example: provider.regions[0]?.id ?? 'auto' }),
    );
  }
  return `https://${host}`;
}

/** Takes a host name, with or without a port. */
export function isLoopback(host: string): boolean {
  return /^(::1|(\[::1\]|127(\.\d{1,3}){3}|([\w-]+\.)*localhost\.?)(:\d+)?)$/i.test(host);
}

export function checkBucketName(provider: Provider, bucket: string): Message | undefined {
  if (!bucket) return message('provider.bucket.empty');
  if (BUCKET_NAMES[provider.bucketNames].test(bucket)) return undefined;
  return message(`provider.bucket.${provider.bucketNames}`, { provider: provider.name });
}
