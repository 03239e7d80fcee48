import { COMMON_OPTIONS, FORM_OPTIONS, KiB, LOCK_OPTIONS, s3, TiB } from './base';
import { acls, encryption, storageClass } from './choices';
import { B2_REGIONS, SPACES_REGIONS, WASABI_REGIONS } from './regions';
import type { Provider } from './types';

/** The least that a store has. Each entry below adds what it is known to honour. */
const plain: Provider = {
  ...s3,
  signatures: ['v4'],
  defaultRegion: undefined,
  endpointExample: undefined,
  securityTokens: false,
  options: COMMON_OPTIONS,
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

export const r2: Provider = {
  ...plain,
  id: 'r2',
  name: 'Cloudflare R2',
  defaultRegion: 'auto',
  endpointExample: 'https://ACCOUNT_ID.r2.cloudflarestorage.com',
  bucketNames: 'strict',
  securityTokens: true,
  options: [...COMMON_OPTIONS, 'storageClass', 'customerKey'],
  storageClasses: [
    storageClass('STANDARD', 'standard'),
    storageClass('STANDARD_IA', 'infrequent', { minimumDays: 30 }),
  ],
  customerKeyBytes: [32],
  limits: { ...plain.limits, metadataBytes: 8 * KiB, headerBytes: undefined },
  overwriteGuard: { put: true, post: false, multipart: false, holds: 'always' },
  multipartEtag: 'opaque',
  expectContinue: false,
  listing: { version: 2, urlEncoding: true },
};

export const b2: Provider = {
  ...plain,
  id: 'b2',
  name: 'Backblaze B2',
  regions: B2_REGIONS,
  hosts: { public: 's3.{region}.backblazeb2.com' },
  // No ACL: an object always has its bucket's.
  options: [...COMMON_OPTIONS, ...LOCK_OPTIONS, 'sse', 'customerKey'],
  encryptions: [encryption('AES256', 'managed')],
  customerKeyBytes: [32],
  lockModes: s3.lockModes,
  limits: { ...plain.limits, objectBytes: 10e12 },
  listing: { version: 2, urlEncoding: true },
};

export const minio: Provider = {
  ...s3,
  id: 'minio',
  name: 'MinIO',
  endpointExample: 'https://minio.example.com:9000',
  options: [
    ...COMMON_OPTIONS,
    ...FORM_OPTIONS,
    ...LOCK_OPTIONS,
    'storageClass',
    'sse',
    'sseKmsKeyId',
    'customerKey',
    'tags',
  ],
  notInForms: LOCK_OPTIONS,
  acls: [],
  grants: undefined,
  storageClasses: [storageClass('STANDARD', 'standard'), storageClass('REDUCED_REDUNDANCY', 'reduced')],
  customClasses: false,
  keyRules: [
    { refuses: /^\/|\/\/|(^|\/)\.\.?(\/|$)/, problem: { id: 'provider.key.pathSegments' } },
    { refuses: /[^/]{256}/, problem: { id: 'provider.key.longSegment' } },
  ],
  overwriteGuard: { put: true, post: false, multipart: false, holds: 'always' },
  managedEncryptionKeepsEtag: false,
  tagsAfterMultipart: false,
  lockAfterMultipart: false,
  listing: { version: 2, urlEncoding: true },
};

export const ceph: Provider = {
  ...s3,
  id: 'ceph',
  name: 'Ceph',
  endpointExample: 'https://ceph.example.com',
  // It would store an underscore as a hyphen.
  metadataName: /^[A-Za-z0-9!#$%&'*+.^`|~-]+$/,
  overwriteGuard: { put: true, post: false, multipart: false, holds: 'unversioned' },
  multipartEtag: 'md5',
};

export const wasabi: Provider = {
  ...s3,
  id: 'wasabi',
  name: 'Wasabi',
  regions: WASABI_REGIONS,
  hosts: { public: 's3.{region}.wasabisys.com' },
  notInForms: [...LOCK_OPTIONS, 'grants'],
  endpointExample: undefined,
  options: [...COMMON_OPTIONS, ...FORM_OPTIONS, ...LOCK_OPTIONS, 'acl', 'grants', 'customerKey', 'tags'],
  storageClasses: [],
  customClasses: false,
  encryptions: [],
  limits: { ...s3.limits, objectBytes: 5 * TiB },
};

export const spaces: Provider = {
  ...plain,
  id: 'spaces',
  name: 'DigitalOcean Spaces',
  signatures: ['v4', 'v2'],
  regions: SPACES_REGIONS,
  hosts: { public: '{region}.digitaloceanspaces.com' },
  addressing: 'virtual',
  options: [...COMMON_OPTIONS, ...FORM_OPTIONS, 'acl', 'customerKey', 'tags'],
  metadataName: ceph.metadataName,
  acls: acls('private', 'public-read'),
  customerKeyBytes: [32],
  methods: ['put', 'post'],
  limits: { ...s3.limits, objectBytes: 5e12 },
};

export const gcs: Provider = {
  ...plain,
  id: 'gcs',
  name: 'Google Cloud Storage',
  signatures: ['v4', 'v2'],
  defaultRegion: 'auto',
  hosts: { public: 'storage.googleapis.com' },
  options: [...COMMON_OPTIONS, 'acl', 'storageClass'],
  acls: acls('private', 'public-read', 'authenticated-read', 'bucket-owner-read', 'bucket-owner-full-control'),
  storageClasses: [
    storageClass('STANDARD', 'standard'),
    storageClass('NEARLINE', 'infrequent', { minimumDays: 30 }),
    storageClass('COLDLINE', 'instantArchive', { minimumDays: 90 }),
    storageClass('ARCHIVE', 'instantArchive', { minimumDays: 365 }),
  ],
  keyRules: [{ refuses: /[\r\n]/, problem: { id: 'provider.key.lineBreak' } }],
  limits: { ...plain.limits, metadataBytes: 8 * KiB, headerBytes: 16 * KiB },
  multipartEtag: 'opaque',
};
