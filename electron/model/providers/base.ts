import { GRANT_PERMISSIONS, GRANTEE_TYPES, type OptionName } from '../options/schema';
import { acls, encryption, storageClass } from './choices';
import type { Description, ObjectCapabilities } from './types';

export const KiB = 2 ** 10;
export const MiB = 2 ** 20;
export const GiB = 2 ** 30;
export const TiB = 2 ** 40;

export const MAX_PARTS = 10_000;

export const LOCK_OPTIONS: OptionName[] = ['lockMode', 'lockUntil', 'legalHold'];

export const S3_TAGS = { count: 10, keyLength: 128, valueLength: 256, unit: 'characters' } as const;

export const RESTORE_TIERS = ['Expedited', 'Standard', 'Bulk'];

export const S3_OPERATIONS: ObjectCapabilities = {
  singleCopyBytes: 5 * GiB,
  copiesParts: true,
  checksCopySource: 'none',
  copiesAcrossRegions: false,
  editsInPlace: false,
  conditionalDelete: false,
  inheritsClass: false,
  restore: [{ tiers: RESTORE_TIERS, maxDays: 30_000 }],
  restoreJob: 'GlacierJobParameters',
};

/** A store of unknown make: offer all that S3 has, and trust nothing that cannot be seen in a reply. */
export const s3: Description = {
  id: 's3',
  name: 'S3-compatible',
  dialect: 'amz',
  signatures: ['v4', 'v2'],
  regions: [],
  defaultRegion: 'us-east-1',
  hosts: {},
  hostPatterns: [],
  endpointExample: 'https://storage.example.com',
  customDomains: false,
  addressing: 'path',
  bucketNames: 'loose',
  securityTokens: true,
  moreOptions: ['websiteRedirect', 'legalHold'],
  // Ceph takes these fields and stores none of them.
  notInForms: [
    ...LOCK_OPTIONS,
    'grants',
    'cacheControl',
    'contentDisposition',
    'contentEncoding',
    'contentLanguage',
    'expires',
  ],
  acls: acls(
    'private',
    'public-read',
    'public-read-write',
    'authenticated-read',
    'bucket-owner-read',
    'bucket-owner-full-control',
  ),
  grants: { permissions: GRANT_PERMISSIONS, grantees: GRANTEE_TYPES },
  storageClasses: [
    storageClass('STANDARD', 'standard'),
    storageClass('STANDARD_IA', 'infrequent'),
    storageClass('ONEZONE_IA', 'oneZone'),
    storageClass('INTELLIGENT_TIERING', 'intelligent'),
    storageClass('GLACIER_IR', 'instantArchive'),
    storageClass('GLACIER', 'archive', { needsRestore: true }),
    storageClass('DEEP_ARCHIVE', 'deepArchive', { needsRestore: true }),
    storageClass('REDUCED_REDUNDANCY', 'reduced'),
  ],
  customClasses: true,
  encryptions: [encryption('AES256', 'managed'), encryption('aws:kms', 'kms')],
  customerKeyBytes: [32],
  lockModes: ['GOVERNANCE', 'COMPLIANCE'],
  methods: ['put', 'post'],
  metadataEncoding: 'rfc2047',
  metadataName: /^[\w!#$%&'*+.^`|~-]+$/,
  keyRules: [],
  limits: {
    keyBytes: 1024,
    metadataBytes: 2 * KiB,
    headerBytes: 8 * KiB,
    redirectBytes: 2 * KiB,
    singleRequestBytes: 5 * GiB,
    objectBytes: MAX_PARTS * 5 * GiB,
    minPartBytes: 5 * MiB,
    maxParts: MAX_PARTS,
    tags: S3_TAGS,
  },
  operations: S3_OPERATIONS,
  overwriteGuard: { put: false, post: false, multipart: false, holds: 'never' },
  multipartEtag: 'unconfirmed',
  managedEncryptionKeepsEtag: true,
  checksMd5: false,
  formChecksMd5: false,
  formEtagIsMd5: true,
  formTrimsKey: true,
  tagsAfterMultipart: true,
  lockAfterMultipart: true,
  crc64: false,
  expectContinue: true,
  // Ceph, which many stores are built on, leaves some names unencoded in a percent-encoded listing.
  listing: { version: 1, urlEncoding: false },
};

/** The least that a store has. A provider built on this adds what it is known to honour. */
export const plain: Description = {
  ...s3,
  signatures: ['v4'],
  defaultRegion: undefined,
  endpointExample: undefined,
  securityTokens: false,
  moreOptions: [],
  acls: [],
  grants: undefined,
  storageClasses: [],
  customClasses: false,
  encryptions: [],
  customerKeyBytes: [],
  lockModes: [],
  methods: ['put'],
  lockAfterMultipart: false,
  limits: { ...s3.limits, objectBytes: 5 * TiB, tags: undefined },
};
