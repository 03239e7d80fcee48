// Buckets on the run's Ceph gateway, read back with the AWS SDK: a witness that shares no code with Hoist.
import {
  CreateBucketCommand,
  GetObjectAclCommand,
  GetObjectCommand,
  GetObjectTaggingCommand,
  HeadObjectCommand,
  ListMultipartUploadsCommand,
  ListObjectVersionsCommand,
  PutBucketVersioningCommand,
  PutObjectCommand,
  S3Client,
  paginateListObjectsV2,
  type HeadObjectCommandOutput,
  type MultipartUpload,
  type ObjectVersion,
  type PutObjectCommandInput,
  type PutObjectCommandOutput,
} from '@aws-sdk/client-s3';
import { randomBytes } from 'node:crypto';

export interface S3Server {
  endpoint: string;
  region: string;
  accessKeyId: string;
  secretAccessKey: string;
}

export function cephServer(): S3Server {
  const { S3_TEST_ENDPOINT, S3_TEST_REGION = 'us-east-1', S3_TEST_ACCESS_KEY, S3_TEST_SECRET_KEY } = process.env;
  if (!S3_TEST_ENDPOINT || !S3_TEST_ACCESS_KEY || !S3_TEST_SECRET_KEY) {
    throw new Error('This test needs Ceph. `npm test` installs and starts it.');
  }
  return {
    endpoint: S3_TEST_ENDPOINT,
    region: S3_TEST_REGION,
    accessKeyId: S3_TEST_ACCESS_KEY,
    secretAccessKey: S3_TEST_SECRET_KEY,
  };
}

/** Always with explicit keys, so that the SDK never searches the machine for credentials. */
export function s3Client({ endpoint, region, accessKeyId, secretAccessKey }: S3Server = cephServer()): S3Client {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  return new S3Client({
    endpoint,
    region,
    credentials: { accessKeyId, secretAccessKey },
    forcePathStyle: true,
    defaultsMode: 'legacy',
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  });
}

export class TestBucket {
  readonly client: S3Client;
  /** With `env`, what `hoist upload` needs to reach this bucket. */
  readonly args: string[];
  readonly env: Record<string, string>;

  constructor(
    readonly name: string,
    readonly server: S3Server,
  ) {
    this.client = s3Client(server);
    this.args = ['--provider', 'ceph', '--endpoint', server.endpoint, '--region', server.region];
    this.env = { HOIST_ACCESS_KEY_ID: server.accessKeyId, HOIST_SECRET_ACCESS_KEY: server.secretAccessKey };
  }

  url(folder = ''): string {
    return `s3://${this.name}/${folder}`;
  }

  put(Key: string, Body: string | Buffer, more?: Partial<PutObjectCommandInput>): Promise<PutObjectCommandOutput> {
    return this.client.send(new PutObjectCommand({ Bucket: this.name, Key, Body, ...more }));
  }

  head(Key: string, VersionId?: string): Promise<HeadObjectCommandOutput> {
    return this.client.send(new HeadObjectCommand({ Bucket: this.name, Key, VersionId }));
  }

  async bytes(Key: string, VersionId?: string): Promise<Buffer> {
    const { Body } = await this.client.send(new GetObjectCommand({ Bucket: this.name, Key, VersionId }));
    return Buffer.from(await Body!.transformToByteArray());
  }

  async isPublic(Key: string): Promise<boolean> {
    const { Grants = [] } = await this.client.send(new GetObjectAclCommand({ Bucket: this.name, Key }));
    return Grants.some((grant) => grant.Grantee?.URI?.endsWith('/AllUsers') && grant.Permission === 'READ');
  }

  async tags(Key: string): Promise<Record<string, string>> {
    const { TagSet = [] } = await this.client.send(new GetObjectTaggingCommand({ Bucket: this.name, Key }));
    return Object.fromEntries(TagSet.map((tag) => [tag.Key, tag.Value]));
  }

  async keys(): Promise<string[]> {
    const keys: string[] = [];
    for await (const page of paginateListObjectsV2({ client: this.client }, { Bucket: this.name })) {
      keys.push(...(page.Contents ?? []).map((object) => object.Key!));
    }
    return keys;
  }

  async versions(Prefix?: string): Promise<ObjectVersion[]> {
    return (await this.client.send(new ListObjectVersionsCommand({ Bucket: this.name, Prefix }))).Versions ?? [];
  }

  async unfinishedUploads(): Promise<MultipartUpload[]> {
    return (await this.client.send(new ListMultipartUploadsCommand({ Bucket: this.name }))).Uploads ?? [];
  }
}

export async function freshBucket({ versioned = false, objectLock = false } = {}): Promise<TestBucket> {
  const bucket = new TestBucket(`test-${randomBytes(6).toString('hex')}`, cephServer());
  const Bucket = bucket.name;
  await bucket.client.send(new CreateBucketCommand({ Bucket, ObjectLockEnabledForBucket: objectLock || undefined }));
  if (versioned) {
    await bucket.client.send(
      new PutBucketVersioningCommand({ Bucket, VersioningConfiguration: { Status: 'Enabled' } }),
    );
  }
  return bucket;
}
