import type { Message } from '../messages';
import type { GranteeType, GrantPermission, OptionName } from '../options/schema';

// prettier-ignore
export const PROVIDER_IDS = ['aws', 'oss', 'obs', 'obs-s3', 'r2', 'b2', 'minio', 'ceph', 'wasabi', 'spaces', 'gcs', 's3'] as const;
export type ProviderId = (typeof PROVIDER_IDS)[number];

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
  tags?: { count: number; keyLength: number; valueLength: number; unit: 'bytes' | 'characters'; allowed?: RegExp };
}

/** Everything that differs between stores. The form, validation, requests and help all derive from it. */
export interface Provider {
  id: ProviderId;
  name: string;
  /** Headers are `x-<dialect>-*`. */
  dialect: 'amz' | 'oss' | 'obs';
  /** The first is the default. */
  signatures: readonly Signature[];
  regions: readonly { id: string; name: string }[];
  /** Used where the person need not choose one. */
  defaultRegion?: string;
  /** Host templates with `{region}`. A provider without a `public` one needs an endpoint typed. */
  hosts: Partial<Record<Exclude<EndpointKind, 'custom-domain'>, string>>;
  customDomains: boolean;
  addressing: 'virtual' | 'path';
  securityTokens: boolean;
  /** The options that this store can honour. */
  options: readonly OptionName[];
  acls: readonly AclChoice[];
  grants?: { permissions: readonly GrantPermission[]; grantees: readonly GranteeType[] };
  storageClasses: readonly ClassChoice[];
  encryptions: readonly EncryptionChoice[];
  /** Lengths that an SSE-C key may have. */
  customerKeyBytes: readonly number[];
  lockModes: readonly string[];
  methods: readonly ('put' | 'post')[];
  metadataEncoding: 'rfc2047' | 'percent' | 'base64';
  limits: Limits;
  /** Where the store itself refuses to overwrite when asked to. */
  overwriteGuard: { put: boolean; multipart: boolean; holds: 'always' | 'unversioned' | 'never' };
  /** Whether a completed upload's ETag is the MD5 of its parts' MD5s: surely, probably, or not. */
  multipartEtag: 'md5' | 'unconfirmed' | 'opaque';
  /** Whether provider-managed encryption leaves the ETag an MD5. KMS and SSE-C never do. */
  managedEncryptionKeepsEtag: boolean;
  /** Whether the store refuses a form whose file does not match its Content-MD5 field. */
  formChecksMd5: boolean;
  crc64: boolean;
}
