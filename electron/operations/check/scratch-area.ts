// The folder in which a check writes, and all that it takes to leave that folder empty.
import { hash, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { inParallel } from '../../flow/in-parallel';
import { withRetry } from '../../flow/retry';
import { failureOf, hasCode, ignoreRefusal, isRefusal, refusal, type HoistError } from '../../model/failure';
import { message } from '../../model/messages';
import type { LockSetting, ObjectAddress, Page, Versioning } from '../../model/objects';
import type { UploadOptions } from '../../model/options/schema';
import type { StoreReply } from '../../model/receipt';
import type { LeftBehind, UploadMethod } from '../../model/support';
import type { Body, StoreClient, Upload, UploadAddress } from '../../protocol/types';

export const CONTENT = Buffer.from('Written by hoist check. It is safe to delete.\n');
export const BODY: Body = { size: CONTENT.length, md5: hash('md5', CONTENT, 'buffer'), content: CONTENT };

/** Long enough to be set and read over a slow link, and short enough to be waited out. */
const RETENTION_MS = 8_000;
const CLEAN_UP_RETRY = { retryBudgetMs: () => 15_000 };

/** Undefined if the keys may not know, or the store has no such call. */
function unlessRefused<Result>(request: () => Promise<Result>): Promise<Result | undefined> {
  return withRetry(request).catch(ignoreRefusal);
}

function cannotCleanUp(why: 'needsKeys' | 'bucketLocks' | 'mayNotDelete' | 'versionUnknown'): HoistError {
  return refusal('CannotCleanUp', message(`storeCheck.${why}`));
}

/** Returns those that could not be removed. */
async function removeEach<Item extends LeftBehind>(
  items: Item[],
  remove: (item: Item) => Promise<void>,
): Promise<LeftBehind[]> {
  const left = await inParallel(items, (item) =>
    withRetry(() => remove(item), CLEAN_UP_RETRY).then(
      () => [],
      (error: unknown) =>
        hasCode(error, 'NoSuchKey', 'NoSuchVersion', 'NoSuchUpload') ? [] : [{ ...item, failure: failureOf(error) }],
    ),
  );
  return left.flat();
}

export class ScratchArea {
  readonly prefix: string;
  versioning: Versioning | undefined;
  lock: LockSetting | undefined;
  /** For keys that may not list. */
  private readonly written: ObjectAddress[] = [];
  private readonly unfinished = new Set<UploadAddress>();
  private readonly heldKeys = new Set<string>();
  private unlockedAt = 0;

  constructor(
    readonly client: StoreClient,
    readonly bucket: string,
    folder: string,
  ) {
    this.prefix = `${folder}hoist-check-${randomBytes(4).toString('hex')}/`;
  }

  /** Throws, with nothing written, if the bucket is missing or an object could not be removed from it again. */
  async open(): Promise<void> {
    const { client, bucket } = this;
    if (client.account.keys.kind === 'pass') throw cannotCleanUp('needsKeys');
    this.versioning = await unlessRefused(() => client.getVersioning(bucket));
    this.lock = await unlessRefused(() => client.getLockSetting(bucket));
    if (this.lock === 'default-retention') throw cannotCleanUp('bucketLocks');
    // In a bucket with versions, a delete that names none would leave a marker.
    const absent = { bucket, key: `${this.prefix}absent` };
    const tries = [...(this.versioning === 'off' ? [] : ['null']), ...(this.hasVersions ? [] : [undefined])];
    for (const versionId of tries) {
      const error = await withRetry(() => client.deleteObject({ ...absent, versionId })).catch(
        (error: unknown) => error,
      );
      if (error !== undefined && !isRefusal(error)) throw error;
      if (error?.failure.status !== 403) return;
    }
    throw cannotCleanUp('mayNotDelete');
  }

  upload(name: string, options: UploadOptions = {}): Upload {
    return { bucket: this.bucket, key: this.prefix + name, options: { contentType: 'text/plain', ...options } };
  }

  /** The end of a retention that `empty` waits out. It is by the store's clock, which `head` shows. */
  retainUntil({ answeredAt = Date.now() }: { answeredAt?: number }): string {
    this.unlockedAt = performance.now() + RETENTION_MS + 1_000;
    return new Date(answeredAt + RETENTION_MS).toISOString();
  }

  /** One try. The reply names the object's version wherever the store has one. */
  async store(method: UploadMethod, upload: Upload, body = BODY): Promise<StoreReply> {
    const { client } = this;
    if (upload.options.legalHold) this.heldKeys.add(upload.key);
    const reply = await (method === 'multipart'
      ? this.storeInParts(upload)
      : client.putObject({ ...upload, options: { ...upload.options, method } }, body));
    return this.track(upload, reply);
  }

  async copy({ bucket, key }: Upload, to: Upload): Promise<StoreReply> {
    return this.track(to, await this.client.copyObject({ bucket, key, size: BODY.size }, to));
  }

  /** Removes all that the check has made so far, and returns what could not be removed. */
  async empty(): Promise<LeftBehind[]> {
    const { client, bucket, prefix } = this;
    const uploads = [...this.unfinished, ...((await this.list(() => client.listUploads({ bucket, prefix }))) ?? [])];
    const distinct = [...new Map(uploads.map((upload) => [upload.uploadId, upload])).values()];
    const leftUploads = await removeEach(distinct, (upload) => client.abortMultipart(upload));
    await sleep(Math.max(0, this.unlockedAt - performance.now()));
    return [...leftUploads, ...(await this.deleteObjects())];
  }

  /** Undefined if the store will not list. All that a check makes fits one page. */
  private async list<Item extends { key: string }>(
    request: () => Promise<Page<Item>>,
  ): Promise<(Item & { bucket: string })[] | undefined> {
    const page = await withRetry(request).catch(() => undefined);
    return page?.items.map((item) => ({ ...item, bucket: this.bucket }));
  }

  private async deleteObjects(): Promise<LeftBehind[]> {
    const { client, bucket, prefix } = this;
    const listStored = async (): Promise<ObjectAddress[] | undefined> =>
      (await this.list(() => client.listVersions({ bucket, prefix }))) ??
      (await this.list(() => client.listObjects({ bucket, prefix })))?.filter(({ kind }) => kind === 'object');
    const failed = await removeEach(this.written.splice(0), (object) => this.delete(object));
    // The listing also has what a request made whose reply was lost.
    const listed = await listStored();
    if (!listed) return failed;
    const failedAgain = await removeEach(listed, (object) => this.delete(object));
    const remaining = listed.length > 0 ? ((await listStored()) ?? failedAgain) : [];
    // A listing may lag, so a refusal to delete stands even if the listing lacks its object.
    const unlisted = failed.filter(
      ({ key, failure }) => failure?.status && !listed.some((object) => object.key === key),
    );
    return [...unlisted, ...remaining.map((object) => failedAgain.find(({ key }) => key === object.key) ?? object)];
  }

  private get hasVersions(): boolean {
    return this.versioning === 'enabled' || this.versioning === 'suspended';
  }

  private async track({ bucket, key, customerKey }: Upload, reply: StoreReply): Promise<StoreReply> {
    const { client } = this;
    const object = { bucket, key, versionId: reply.versionId };
    this.written.push(object);
    if (!reply.versionId && this.versioning !== 'off') {
      object.versionId = (await unlessRefused(() => client.headObject({ bucket, key, customerKey })))?.versionId;
    }
    return { ...reply, versionId: object.versionId };
  }

  private async storeInParts(upload: Upload): Promise<StoreReply> {
    const { client } = this;
    const { uploadId } = await client.startMultipart(upload);
    const address = { bucket: upload.bucket, key: upload.key, uploadId };
    this.unfinished.add(address);
    const { etag = '' } = await client.putPart(upload, uploadId, 1, BODY);
    const reply = await client.completeMultipart(upload, uploadId, [{ number: 1, size: BODY.size, etag }]);
    this.unfinished.delete(address);
    return reply;
  }

  private async delete({ bucket, key, versionId }: ObjectAddress): Promise<void> {
    // Deleting a version is a permission of its own, which a bucket without versions does not call for.
    const object = { bucket, key, versionId: versionId === 'null' && !this.hasVersions ? undefined : versionId };
    // Without a version ID this would only add a delete marker. The listing that follows finds the version.
    if (this.hasVersions && !object.versionId) throw cannotCleanUp('versionUnknown');
    if (this.heldKeys.has(key)) await this.client.liftLegalHold(object);
    await this.client.deleteObject(object);
  }
}
