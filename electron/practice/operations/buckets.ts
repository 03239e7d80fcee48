import * as v from 'valibot';
import { OWNER } from '../access';
import { readDocument } from '../body';
import { xmlReply, type BucketExchange, type Exchange, type Reply } from '../exchange';
import { Refusal } from '../refusal';
import { readXml } from '../xml';

const STATUS_NAMES = { enabled: 'Enabled', suspended: 'Suspended', off: undefined };

const versioningSchema = v.object({
  VersioningConfiguration: v.object({ Status: v.picklist(['Enabled', 'Suspended']) }),
});

const locationOf = ({ dialect, region }: Exchange): string => (dialect.id === 'oss' ? `oss-${region}` : region);

export function listBuckets(exchange: Exchange): Reply {
  const Bucket = exchange.storage.buckets().map(({ name, created }) => ({
    Name: name,
    CreationDate: new Date(created).toISOString(),
    [exchange.dialect.id === 'aws' ? 'BucketRegion' : 'Location']: locationOf(exchange),
  }));
  return xmlReply('ListAllMyBucketsResult', { Owner: OWNER, Buckets: { Bucket } });
}

export function createBucket({ storage, bucketName }: Exchange): Reply {
  if (!/^[a-z\d][a-z\d.-]{1,61}[a-z\d]$/.test(bucketName)) {
    throw new Refusal(400, 'InvalidBucketName', 'The bucket name is not valid.');
  }
  if (storage.bucket(bucketName)) throw new Refusal(409, 'BucketAlreadyOwnedByYou', 'The bucket exists.');
  storage.saveBucket(bucketName, { versioning: 'off' });
  return { status: 200 };
}

export function headBucket({ dialect, region }: BucketExchange): Reply {
  return { status: 200, headers: { [`${dialect.prefix}bucket-region`]: region } };
}

export function readLocation(exchange: BucketExchange): Reply {
  return xmlReply(exchange.dialect.id === 'obs' ? 'Location' : 'LocationConstraint', locationOf(exchange));
}

export function readVersioning({ bucket }: BucketExchange): Reply {
  return xmlReply('VersioningConfiguration', { Status: STATUS_NAMES[bucket.versioning] });
}

export async function setVersioning(exchange: BucketExchange): Promise<Reply> {
  const { storage, bucket } = exchange;
  const { Status } = readXml(await readDocument(exchange), versioningSchema).VersioningConfiguration;
  storage.saveBucket(bucket.name, { ...bucket.settings, versioning: Status === 'Enabled' ? 'enabled' : 'suspended' });
  return { status: 200 };
}
