import { aws } from './aws';
import { s3 } from './base';
import { b2, ceph, gcs, minio, r2, spaces, wasabi } from './compatible';
import { obs, obsS3 } from './obs';
import { oss } from './oss';
import type { Provider, ProviderId } from './types';

export { MAX_PARTS } from './base';

export const PROVIDERS: Record<ProviderId, Provider> = {
  aws,
  oss,
  obs,
  'obs-s3': obsS3,
  r2,
  b2,
  minio,
  ceph,
  wasabi,
  spaces,
  gcs,
  s3,
};
