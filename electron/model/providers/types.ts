import type { Language, Message } from '../messages';
import type { GranteeType, GrantPermission, OptionName } from '../options/schema';
import type { MetadataEncoding } from './encoding';

export const SIGNATURES = ['v4', 'v2', 'v1', 'obs'] as const;
export type Signature = (typeof SIGNATURES)[number];

export const ENDPOINT_KINDS = ['public', 'internal', 'accelerate', 'custom-domain'] as const;
export type EndpointKind = (typeof ENDPOINT_KINDS)[number];

/** One value that an option can take at a provider. */
export interface Choice {
  value: string;
  help: Message;
  /** Choices with the same meaning stand in for each other when files move to another provider. */
  meaning: string;
  retired?: boolean;
}

export interface AclChoice extends Choice {
  isPublic?: boolean;
}

export interface ClassChoice extends Choice {
  needsRestore?: boolean;
  minimumDays?: number;
}

export interface EncryptionChoice extends Choice {
  takesKmsKey?: boolean;
}

export interface Limits {
  keyBytes: number;
  metadataBytes: number;
  /** All request headers together. */
  headerBytes?: number;
  redirectBytes: number;
  /** One PUT or POST. */
  singleRequestBytes: number;
  objectBytes: number;
  minPartBytes: number;
  /** Of one multipart upload. */
  maxParts: number;
  /** All parts but the last must have one size. */
  equalParts?: boolean;
  tags?: { count: number; keyLength: number; valueLength: number; unit: 'bytes' | 'characters'; allowed?: RegExp };
}

export interface Region {
  id: string;
  /** The place, in each language. */
  name: Record<Language, string>;
}

/** Keys that match are refused or changed by the store. */
export interface KeyRule {
  refuses: RegExp;
  problem: Message;
}

export interface RestoreTerms {
  /** The classes that these terms are for. Without it, all the rest. */
  classes?: readonly string[];
  /** Fastest first. Empty where there is no choice. */
  tiers: readonly string[];
  /** Absent where a restore lasts for good, and takes no days. */
  maxDays?: number;
}

/** How the store copies, edits, deletes and restores what it holds. */
export interface ObjectCapabilities {
  /** The largest object that one request copies. */
  singleCopyBytes: number;
  copiesParts: boolean;
  /** For which copies the store is known to check the source's ETag. Ceph ignores the condition. */
  checksCopySource: 'all' | 'whole' | 'none';
  copiesAcrossRegions: boolean;
  /** The header that keeps a single copy from overwriting, wherever `overwriteGuard.holds`. */
  copyGuard?: Record<string, string>;
  /** Whether headers, metadata and class can change without a copy. */
  editsInPlace: boolean;
  /** Whether a DELETE honours `If-Match`. */
  conditionalDelete: boolean;
  /** Whether a new object that asks for no class gets its bucket's, which need not be the standard one. */
  inheritsClass: boolean;
  /** The first that fits applies. */
  restore: readonly RestoreTerms[];
  /** The element of a restore request that holds the tier. */
  restoreJob: string;
}

/** Everything that differs between stores. The form, validation, requests and help all derive from it. */
export interface Description extends MetadataEncoding {
  id: string;
  name: string;
  /** The `provider` of an rclone remote. */
  rcloneName?: string;
  /** Matches access key IDs that only this provider gives out. */
  accessKeyPattern?: RegExp;
  /**
   * Its own hosts, as they follow an optional bucket name. The groups `region` and `kind` are read. Where the group
   * `alias` matches, the host is one for readers, such as a CDN's, and the provider's host for the region takes its place.
   */
  hostPatterns: readonly RegExp[];
  /** Headers are `x-<dialect>-*`. */
  dialect: 'amz' | 'oss' | 'obs';
  /** The first is the default. */
  signatures: readonly Signature[];
  regions: readonly Region[];
  /** Used where the person need not choose one. */
  defaultRegion?: string;
  /** Host templates with `{region}`. A provider without a `public` one needs an endpoint typed. */
  hosts: Partial<Record<Exclude<EndpointKind, 'custom-domain'>, string>>;
  /** Public hosts of the regions that lie under another domain. */
  otherHosts?: readonly { regions: RegExp; host: string }[];
  /** A host without a region. It stands for the account's region, or else for the first. */
  globalHost?: string;
  /** What a typed endpoint looks like. */
  endpointExample?: string;
  customDomains: boolean;
  /** `virtual` falls back on the path for a name that does not fit in a host, and `virtual-only` does not. */
  addressing: 'virtual' | 'virtual-only' | 'path';
  /** Lower-case letters, digits and hyphens; those and dots; those and a closing number; or nearly anything. */
  bucketNames: 'strict' | 'dotted' | 'withAppId' | 'loose';
  securityTokens: boolean;
  /** The options that it honours besides those that the fields below give values for, such as `acls` for `acl`. */
  moreOptions: readonly OptionName[];
  /** The vendor is unknown, so its options are only what may be tried, and the first object to use one is read back. */
  isGeneric?: true;
  /** The options that a POST form cannot carry. */
  notInForms: readonly OptionName[];
  acls: readonly AclChoice[];
  grants?: { permissions: readonly GrantPermission[]; grantees: readonly GranteeType[] };
  storageClasses: readonly ClassChoice[];
  /** Whether the store's operator can define more classes, so that any name may be typed. */
  customClasses: boolean;
  encryptions: readonly EncryptionChoice[];
  /** Lengths that an SSE-C key may have. */
  customerKeyBytes: readonly number[];
  lockModes: readonly string[];
  methods: readonly ('put' | 'post')[];
  /** Matches a whole metadata name that the store keeps. */
  metadataName: RegExp;
  keyRules: readonly KeyRule[];
  limits: Limits;
  operations: ObjectCapabilities;
  /** Where the store itself refuses to overwrite when asked to. */
  overwriteGuard: { put: boolean; post: boolean; multipart: boolean; holds: 'always' | 'unversioned' | 'never' };
  /** Whether a completed upload's ETag is the MD5 of its parts' MD5s: surely, probably, or not. */
  multipartEtag: 'md5' | 'unconfirmed' | 'opaque';
  /** Whether provider-managed encryption leaves the ETag an MD5. KMS and SSE-C never do. */
  managedEncryptionKeepsEtag: boolean;
  /** Whether the store is known to refuse a PUT or a part that does not match its Content-MD5. */
  checksMd5: boolean;
  /** Options that its buckets can set on an object unasked, besides encryption, class, expiry and retention. */
  bucketDefaults?: readonly OptionName[];
  /** The encryption that every object has at least. */
  baseEncryption?: string;
  /** Whether the store refuses a form whose file does not match its Content-MD5 field. */
  formChecksMd5: boolean;
  /** Whether an object that came by form has its MD5 as its ETag. */
  formEtagIsMd5: boolean;
  /** Whether the store may cut white space off the ends of a form's key. */
  formTrimsKey: boolean;
  /** Whether the store may forget the tags of a multipart upload, so that they must be set again at its end. */
  tagsAfterMultipart: boolean;
  /** The same for its retention and legal hold. */
  lockAfterMultipart: boolean;
  crc64: boolean;
  /** Whether the store answers `Expect: 100-continue`. */
  expectContinue: boolean;
  /** Which ListObjects to call, and whether its keys may be asked for percent-encoded. */
  listing: { version: 1 | 2; urlEncoding: boolean };
}

export interface Provider extends Description {
  /** Every option that it honours. */
  options: readonly OptionName[];
}
