// An upload's options: checked as the provider checks them, kept in no dialect's terms, and given back in any.
import * as v from 'valibot';
import { readAccess } from './access';
import { DIALECTS, nameOf, refuse, type Dialect, type StorageTier } from './dialects';
import { encryptionHeaders, readEncryption } from './encryption';
import type { BucketRequest, Fields, ReplyHeaders } from './served-request';
import { invalidArgument, Refusal } from './refusal';
import type { Attributes } from './storage/types';
import { readXml } from './xml';

export const STORED_HEADERS = [
  'content-type',
  'cache-control',
  'content-disposition',
  'content-encoding',
  'content-language',
  'expires',
];

const MAX_TAGS = 10;
const MAX_REDIRECT_BYTES = 2048;
export const DAY_MS = 24 * 60 * 60 * 1000;

function readStoredHeaders(fields: Fields): Record<string, string> {
  const headers = Object.fromEntries([...fields].filter(([name]) => STORED_HEADERS.includes(name)));
  // That encoding describes the request, not the object.
  const encoding = headers['content-encoding']?.replace(/(^|,)\s*aws-chunked\b/, '').replace(/^,\s*/, '');
  if (encoding) headers['content-encoding'] = encoding;
  else delete headers['content-encoding'];
  return headers;
}

/** S3 decodes RFC 2047 words before it counts their bytes. */
function metadataBytes(dialect: Dialect, value: string): number {
  if (dialect.id !== 'aws') return Buffer.byteLength(value);
  const decode = (_word: string, base64: string): string => Buffer.from(base64, 'base64').toString();
  return Buffer.byteLength(value.replace(/=\?utf-8\?b\?([^?]*)\?=(?: (?==\?))?/gi, decode));
}

function readMetadata(dialect: Dialect, fields: Fields): Attributes['metadata'] {
  const stem = `${dialect.prefix}meta-`;
  const metadata: Attributes['metadata'] = [];
  let bytes = 0;
  for (const [header, value] of fields) {
    if (!header.startsWith(stem)) continue;
    const name = header.slice(stem.length);
    if (!dialect.metadataName.test(name)) throw invalidArgument(header, value);
    metadata.push([name, value]);
    bytes += name.length + metadataBytes(dialect, value);
  }
  if (bytes > dialect.maxMetadataBytes) {
    throw refuse(dialect, 'metadataTooLarge', `The metadata is larger than ${dialect.maxMetadataBytes} bytes.`);
  }
  return metadata;
}

const taggingSchema = v.object({
  Tagging: v.object({
    TagSet: v.union([
      v.literal(''),
      v.object({ Tag: v.array(v.object({ Key: v.string(), Value: v.optional(v.string(), '') })) }),
    ]),
  }),
});

export function readTagDocument(document: string): Attributes['tags'] {
  const { TagSet } = readXml(document, taggingSchema).Tagging;
  return TagSet === '' ? [] : TagSet.Tag.map(({ Key, Value }) => [Key, Value]);
}

export function checkTags({ id, tags: rules }: Dialect, tags: Attributes['tags']): Attributes['tags'] {
  if (!rules) return [];
  const fits = (text: string, max: number): boolean =>
    rules.characters.test(text) && (id === 'oss' ? Buffer.byteLength(text) : text.length) <= max;
  const valid = tags.every(([key, value]) => key && fits(key, rules.maxKey) && fits(value, rules.maxValue));
  if (valid && tags.length <= MAX_TAGS && new Map(tags).size === tags.length) return tags;
  throw new Refusal(400, 'InvalidTag', 'There are too many tags, or one is doubled, too long or has a bad character.');
}

function readStorageClass(dialect: Dialect, fields: Fields): string {
  const name = fields.get(`${dialect.prefix}storage-class`);
  if (name === undefined || Object.hasOwn(dialect.storageClasses, name)) return name ?? '';
  throw refuse(dialect, 'badStorageClass', `There is no storage class ${name}.`);
}

function readWebsiteRedirect(dialect: Dialect, fields: Fields): string | undefined {
  const target = dialect.websiteRedirect ? fields.get(`${dialect.prefix}website-redirect-location`) : undefined;
  if (target === undefined || (/^(https?:\/)?\//.test(target) && Buffer.byteLength(target) <= MAX_REDIRECT_BYTES)) {
    return target;
  }
  throw new Refusal(400, 'InvalidRedirectLocation', 'A redirect starts with /, http:// or https://, and fits 2 KB.');
}

function readExpiry({ dialect, bucket }: BucketRequest, fields: Fields): number | undefined {
  const days = dialect.id === 'obs' ? fields.get('x-obs-expires') : undefined;
  if (days === undefined) return bucket.settings.expiresInDays;
  if (!/^[1-9]\d{0,6}$/.test(days)) throw invalidArgument('x-obs-expires', days);
  return Number(days);
}

function readLock({ dialect, bucket }: BucketRequest, fields: Fields): Attributes['lock'] {
  const stem = `${dialect.prefix}object-lock-`;
  const [mode, retainUntil, legalHold] = ['mode', 'retain-until-date', 'legal-hold'].map((end) =>
    fields.get(stem + end),
  );
  if (!dialect.objectLock || (mode ?? retainUntil ?? legalHold) === undefined) return {};
  if (bucket.versioning !== 'enabled') {
    throw new Refusal(400, 'InvalidRequest', 'Bucket is missing Object Lock Configuration');
  }
  if ((mode ?? retainUntil) !== undefined) {
    if (mode !== 'GOVERNANCE' && mode !== 'COMPLIANCE') throw invalidArgument(`${stem}mode`, mode ?? '');
    if (!(Date.parse(retainUntil ?? '') > Date.now()))
      throw invalidArgument(`${stem}retain-until-date`, retainUntil ?? '');
  }
  if (![undefined, 'ON', 'OFF'].includes(legalHold)) throw invalidArgument(`${stem}legal-hold`, legalHold ?? '');
  return { mode, retainUntil, legalHold };
}

export function readAttributes(served: BucketRequest, fields: Fields): Attributes {
  const { dialect } = served;
  return {
    headers: readStoredHeaders(fields),
    metadata: readMetadata(dialect, fields),
    tags: checkTags(dialect, [...new URLSearchParams(fields.get(`${dialect.prefix}tagging`))]),
    access: readAccess(served, fields),
    encryption: readEncryption(served, fields),
    storageClass: readStorageClass(dialect, fields),
    websiteRedirect: readWebsiteRedirect(dialect, fields),
    expiresInDays: readExpiry(served, fields),
    lock: readLock(served, fields),
  };
}

export function tierOf(storageClass: string): StorageTier {
  const tiers = Object.values(DIALECTS).map(({ storageClasses }) => storageClasses[storageClass]);
  return tiers.find(Boolean) ?? 'standard';
}

export function storageClassIn({ storageClasses }: Dialect, stored: string): string | undefined {
  if (stored in storageClasses) return stored;
  return nameOf(storageClasses, tierOf(stored)) ?? nameOf(storageClasses, 'archive');
}

/** What the reply to an upload confirms. */
export function confirmationHeaders(dialect: Dialect, attributes: Attributes, modified: number): ReplyHeaders {
  const { encryption, expiresInDays } = attributes;
  const storageClass = storageClassIn(dialect, attributes.storageClass);
  const expiry = expiresInDays === undefined ? undefined : new Date(modified + expiresInDays * DAY_MS).toUTCString();
  return {
    ...encryptionHeaders(dialect, encryption),
    [`${dialect.prefix}storage-class`]: storageClass === 'STANDARD' ? undefined : storageClass,
    [`${dialect.prefix}expiration`]: expiry && `expiry-date="${expiry}", rule-id="practice"`,
  };
}

/** What HEAD and GET tell. */
export function attributeHeaders(dialect: Dialect, attributes: Attributes, modified: number): ReplyHeaders {
  const { prefix } = dialect;
  const { headers, metadata, tags, websiteRedirect, lock } = attributes;
  return {
    'content-type': dialect.defaultContentType,
    ...headers,
    ...Object.fromEntries(metadata.map(([name, value]) => [`${prefix}meta-${name}`, value])),
    ...confirmationHeaders(dialect, attributes, modified),
    [`${prefix}tagging-count`]: tags.length > 0 ? String(tags.length) : undefined,
    [`${prefix}website-redirect-location`]: websiteRedirect,
    [`${prefix}object-lock-mode`]: lock.mode,
    [`${prefix}object-lock-retain-until-date`]: lock.retainUntil,
    [`${prefix}object-lock-legal-hold`]: lock.legalHold,
  };
}
