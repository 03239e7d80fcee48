// The options with which an upload or a copy would store an object as it is stored now.
import { CANNED_GRANTS, storedEncoding, type ObjectAcl, type ObjectHead, type StoredGrant } from '../objects';
import { fromBase64, fromBytes } from '../providers/encoding';
import type { Provider } from '../providers/types';
import { OPTION_NAMES, type Grant, type OptionName, type Pair, type UploadOptions } from './schema';

export interface StoredOptions {
  /** Never has `customerKey`: only the caller knows the key's name. */
  options: UploadOptions;
  /** What the object has, or may have, that could not be read or cannot be asked for again. */
  unkept: OptionName[];
}

const spell = (grants: StoredGrant[]): string =>
  grants
    .map(({ grantee, permission }) => `${permission} ${grantee}`)
    .sort()
    .join();

/** Undefined when no option gives this ACL. The ACL that an object gets unasked needs none. */
function aclOptions(provider: Provider, acl: ObjectAcl): Pick<UploadOptions, 'acl' | 'grants'> | undefined {
  if (acl.canned) return acl.canned === 'default' ? {} : { acl: acl.canned };
  const forOthers = acl.grants.filter(({ type, grantee }) => type !== 'id' || grantee !== acl.owner);
  if (forOthers.length === 0) return provider.bucketDefaults?.includes('acl') ? { acl: 'private' } : {};
  const canned = provider.acls.find(({ value }) => spell(CANNED_GRANTS[value] ?? []) === spell(forOthers));
  if (canned) return { acl: canned.value };
  // `write` allows nothing on an object. The owner's grant is kept, since grants replace the whole list.
  const grants = acl.grants.filter(({ permission }) => permission !== 'write');
  const canBeAsked = (grant: StoredGrant): grant is Grant =>
    provider.grants?.grantees.includes(grant.type) === true &&
    provider.grants.permissions.some((permission) => permission === grant.permission);
  return grants.every(canBeAsked) ? { grants } : undefined;
}

function headOptions(provider: Provider, head: ObjectHead): UploadOptions {
  const { headers, encryption, metadata } = head;
  const text = (name: string): string | undefined => headers[name] && (fromBytes(headers[name]) ?? headers[name]);
  const vendor = (name: string): string | undefined => text(`x-${provider.dialect}-${name}`);
  const standard = provider.storageClasses.find(({ meaning }) => meaning === 'standard')?.value;
  const context = vendor('server-side-encryption-context');
  const lockUntil = vendor('object-lock-retain-until-date');
  const isLocked = Date.parse(lockUntil ?? '') > (head.answeredAt ?? Date.now());
  return {
    contentType: text('content-type'),
    cacheControl: text('cache-control'),
    contentDisposition: text('content-disposition'),
    contentEncoding: storedEncoding(head),
    contentLanguage: text('content-language'),
    expires: text('expires'),
    metadata: metadata.length > 0 ? metadata : undefined,
    // A head does not name the standard class, and a bucket's own class would take its place.
    storageClass: head.storageClass ?? (provider.operations.inheritsClass ? standard : undefined),
    sse: encryption?.customerAlgorithm ? undefined : encryption?.algorithm,
    sseKmsKeyId: encryption?.kmsKeyId,
    sseKmsContext: context && fromBase64(context),
    sseBucketKey: vendor('server-side-encryption-bucket-key-enabled') === 'true' || undefined,
    sseDataEncryption: encryption?.dataEncryption,
    websiteRedirect: vendor('website-redirect-location'),
    ...(isLocked && { lockMode: vendor('object-lock-mode'), lockUntil }),
    legalHold: vendor('object-lock-legal-hold') === 'ON' || undefined,
  };
}

/** Leave out the ACL or the tags if they could not be read. */
export function storedOptions(
  provider: Provider,
  { head, acl, tags }: { head: ObjectHead; acl?: ObjectAcl; tags?: Pair[] },
): StoredOptions {
  const access = acl && aclOptions(provider, acl);
  const found: UploadOptions = { ...headOptions(provider, head), ...access, tags: tags?.length ? tags : undefined };
  const present = OPTION_NAMES.filter((name) => found[name] !== undefined && found[name] !== '');
  const isOffered = (name: OptionName): boolean => provider.options.includes(name);
  // A store that offers no class or encryption still names the only one that it has.
  const unkept = present.filter((name) => !isOffered(name) && name !== 'storageClass' && name !== 'sse');
  if (!access && isOffered('acl')) unkept.push('acl');
  if (!tags && (isOffered('tags') || Number(head.headers['x-amz-tagging-count']) > 0)) unkept.push('tags');
  // The head gives a date, and does not say whether the object or a lifecycle rule set it.
  if (head.expiration && isOffered('expiresDays')) unkept.push('expiresDays');
  return { options: Object.fromEntries(present.filter(isOffered).map((name) => [name, found[name]])), unkept };
}
