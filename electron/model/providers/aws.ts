import { s3, S3_TAGS } from './base';
import { acls, encryption, storageClass } from './choices';
import { AWS_REGIONS } from './regions';
import type { Provider } from './types';

export const aws: Provider = {
  ...s3,
  id: 'aws',
  name: 'Amazon S3',
  regions: AWS_REGIONS,
  hosts: { public: 's3.{region}.amazonaws.com', accelerate: 's3-accelerate.amazonaws.com' },
  otherHosts: [{ regions: /^cn-/, host: 's3.{region}.amazonaws.com.cn' }],
  endpointExample: undefined,
  addressing: 'virtual',
  options: [...s3.options, 'sseKmsContext', 'sseBucketKey'],
  notInForms: ['grants'],
  acls: [...s3.acls, ...acls('aws-exec-read')],
  storageClasses: [
    storageClass('STANDARD', 'standard'),
    storageClass('STANDARD_IA', 'infrequent', { minimumDays: 30 }),
    storageClass('ONEZONE_IA', 'oneZone', { minimumDays: 30 }),
    storageClass('INTELLIGENT_TIERING', 'intelligent'),
    storageClass('GLACIER_IR', 'instantArchive', { minimumDays: 90 }),
    storageClass('GLACIER', 'archive', { needsRestore: true, minimumDays: 90 }),
    storageClass('DEEP_ARCHIVE', 'deepArchive', { needsRestore: true, minimumDays: 180 }),
    storageClass('EXPRESS_ONEZONE', 'express'),
    storageClass('REDUCED_REDUNDANCY', 'reduced', { retired: true }),
  ],
  customClasses: false,
  encryptions: [...s3.encryptions, encryption('aws:kms:dsse', 'kmsDouble')],
  limits: { ...s3.limits, tags: { ...S3_TAGS, allowed: /^[\p{L}\p{Z}\p{N}_.:/=+@-]*$/u } },
  overwriteGuard: { put: true, post: false, multipart: true, holds: 'always' },
  multipartEtag: 'md5',
  formTrimsKey: false,
  tagsAfterMultipart: false,
  lockAfterMultipart: false,
  listing: { version: 2, urlEncoding: true },
};
