import type { CustomerKeySource } from '../accounts/types';
import {
  isBucketWide,
  type KnownVersioning,
  type MarkedUpload,
  type ObjectDetails,
  type Preview,
  type Refused,
} from '../model/buckets';
import { failureOf, hasCode, type Failure } from '../model/failure';
import type { ArchiveFinding } from '../model/archive';
import type { PinnedObject } from '../model/job';
import { message, type Message } from '../model/messages';
import type { ListEntry, ObjectAddress, ObjectVersion, Page } from '../model/objects';
import { newestFirst } from '../model/objects';
import type { ListQuery, StoreClient, UploadAddress } from '../protocol/types';
import type { Services } from '../operations/dependencies';
import { openObject, type WantedObject } from '../operations/open-object';
import { inParallel } from '../flow/in-parallel';
import { withRetry } from '../flow/retry';
import { archiveStatesOf } from './archive-states';
import { checkFolderKey, makeFolder, setVersioning } from './manage';
import { readPreview } from './preview';

type BrowserParts = Pick<Services, 'accounts' | 'local'> & {
  customerKeys: CustomerKeySource & { list(): { name: string }[] };
};

type Of<Request> = Request & { accountId: string };

/** What the window asks of a bucket. */
export class BucketBrowser {
  constructor(private readonly parts: BrowserParts) {}

  buckets(accountId: string): Promise<{ name: string; region?: string }[]> {
    return this.ask(accountId, (client) => client.listBuckets());
  }

  versioning({ accountId, bucket }: Of<{ bucket: string }>): Promise<KnownVersioning> {
    return this.ask(accountId, (client) => client.getVersioning(bucket)).catch(() => 'unknown' as const);
  }

  create({ accountId, bucket, region }: Of<{ bucket: string; region?: string }>): Promise<'created' | 'exists'> {
    return this.ask(accountId, (client) => client.createBucket(bucket, { region }));
  }

  keepVersions({ accountId, bucket }: Of<{ bucket: string }>): Promise<void> {
    return this.ask(accountId, (client) => setVersioning(client, bucket, 'enabled'));
  }

  makeFolder({ accountId, bucket, prefix }: Of<ListQuery>): Promise<Message | undefined> {
    return this.ask(accountId, async (client) => {
      const problem = checkFolderKey(client.account, prefix);
      if (problem) return problem;
      return (await makeFolder(client, bucket, prefix)) === 'exists' ? message('bucket.folder.exists') : undefined;
    });
  }

  async below(query: Of<ListQuery>): Promise<Page<ListEntry & { kind: 'object' }>> {
    const page = await this.ask(query.accountId, (client) => client.listObjects({ ...query, recursive: true }));
    return { ...page, items: page.items.filter((entry) => entry.kind === 'object') };
  }

  async archiveStates(accountId: string, bucket: string, objects: PinnedObject[]): Promise<ArchiveFinding[]> {
    return archiveStatesOf(this.parts, await this.parts.accounts.client(accountId), bucket, objects);
  }

  preview(object: Of<WantedObject>): Promise<Preview> {
    const { accountId, bucket, key, versionId } = object;
    return this.ask(accountId, async (client) => {
      const { head, customerKey: name } = await openObject(this.parts, client, object);
      const customerKey = name === undefined ? undefined : await this.parts.customerKeys.read(name);
      return readPreview(client, { bucket, key, versionId, customerKey }, head);
    });
  }

  async objects(query: Of<ListQuery>): Promise<Page<ListEntry>> {
    const page = await this.ask(query.accountId, (client) => client.listObjects(query));
    // Consoles make a folder by storing an empty object under its name.
    const isOwnMarker = (entry: ListEntry): boolean =>
      entry.kind === 'object' && entry.size === 0 && entry.key === query.prefix && entry.key.endsWith('/');
    const items = page.items.filter((entry) => !isOwnMarker(entry));
    // Folders come first in each page. A later page cannot go above rows that are on screen already.
    return { ...page, items: items.sort((a, b) => Number(b.kind === 'folder') - Number(a.kind === 'folder')) };
  }

  async deleted(query: Of<ListQuery>): Promise<Page<ObjectVersion>> {
    const page = await this.ask(query.accountId, (client) => client.listVersions(query));
    return { ...page, items: page.items.filter((version) => version.isDeleteMarker && version.isLatest) };
  }

  async versions({
    accountId,
    bucket,
    key,
    next,
  }: Of<ObjectAddress & { next?: string }>): Promise<Page<ObjectVersion>> {
    const page = await this.ask(accountId, (client) => client.listVersions({ bucket, prefix: key, next }));
    // The listing goes on into longer keys that begin with this one.
    const items = page.items.filter((version) => version.key === key);
    items.sort(newestFirst);
    return { items, next: items.length === page.items.length ? page.next : undefined };
  }

  async details(object: Of<WantedObject>): Promise<ObjectDetails> {
    const { accountId, bucket, key, versionId } = object;
    const client = await this.parts.accounts.client(accountId);
    const address = { bucket, key, versionId };
    const readTags = async (): Promise<Partial<ObjectDetails>> =>
      client.provider.options.includes('tags') ? { tags: await withRetry(() => client.getTags(address)) } : {};
    const [opened, tags] = await Promise.all([
      withRetry(() => openObject(this.parts, client, object)).catch((error: unknown) => ({
        failure: failureOf(error),
        customerKeyChoices: hasCode(error, 'CustomerKeyNeeded', 'WrongCustomerKey')
          ? this.parts.customerKeys.list().map(({ name }) => name)
          : undefined,
      })),
      readTags().catch((error: unknown) => ({ tagsFailure: failureOf(error) })),
    ]);
    return { url: client.objectUrl(address), ...opened, ...tags };
  }

  async uploads(query: Of<ListQuery>): Promise<Page<MarkedUpload>> {
    const page = await this.ask(query.accountId, (client) => client.listUploads(query));
    const needed = this.parts.local.multiparts.neededUploadIds();
    return { ...page, items: page.items.map((upload) => ({ ...upload, isNeeded: needed.has(upload.uploadId) })) };
  }

  async uploadSize(upload: Of<UploadAddress>): Promise<number> {
    const parts = await this.ask(upload.accountId, (client) => client.listParts(upload));
    return parts.reduce((sum, part) => sum + part.size, 0);
  }

  /** After a failure that would meet them all, the rest are not tried. */
  async abortUploads(accountId: string, uploads: UploadAddress[]): Promise<Refused[]> {
    let bucketWide: Failure | undefined;
    const failures = await inParallel(uploads, async (upload) => {
      const failure =
        bucketWide ?? (await this.ask(accountId, (client) => client.abortMultipart(upload)).catch(failureOf));
      if (failure && isBucketWide(failure)) bucketWide = failure;
      return failure;
    });
    return failures.flatMap((failure, index) =>
      failure && failure.code !== 'NoSuchUpload' ? [{ index, key: uploads[index]!.key, failure }] : [],
    );
  }

  private async ask<Answer>(accountId: string, request: (client: StoreClient) => Promise<Answer>): Promise<Answer> {
    const client = await this.parts.accounts.client(accountId);
    return withRetry(() => request(client));
  }
}
