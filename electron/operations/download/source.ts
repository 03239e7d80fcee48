import type { Traffic } from '../../flow/connection-pool';
import { failureOf, hasCode, HoistError, refusal } from '../../model/failure';
import { sameEtag } from '../../model/history';
import type { PinnedObject as ListedObject } from '../../model/job';
import { message } from '../../model/messages';
import { storedEncoding, type ObjectHead } from '../../model/objects';
import { pin } from '../../protocol/pin';
import { objectChanged } from '../../protocol/replies/changed';
import type { ByteRange, PinnedObject, StoreClient } from '../../protocol/types';
import { sourceOf } from '../../store/task-record';
import { mayNeedCustomerKey, openObject } from '../open-object';
import type { TaskContext } from '../task-context';
import { cutOff } from './failures';

/** Each is good only until the next is asked for. */
export type Chunks = AsyncIterable<Buffer>;

/** Yields exactly this many bytes or fails, and keeps the network's errors apart from the reader's. */
async function* exactly(size: number, body: Chunks): AsyncGenerator<Buffer> {
  let received = 0;
  try {
    for await (const chunk of body) {
      if ((received += chunk.length) > size) break;
      yield chunk;
    }
  } catch (error) {
    throw error instanceof HoistError ? error : cutOff(error instanceof Error ? error.message : undefined);
  }
  if (received !== size) throw cutOff();
}

/** A store that inflates an object on the way out cannot state its length. */
function lacksLength(error: unknown): boolean {
  return hasCode(error, 'BadReply') && failureOf(error).status === 200;
}

/** The object that a download reads. After `open`, every read is pinned to the bytes that it found. */
export class Source {
  /** As the listing or the person described it. */
  readonly listed: ListedObject;
  private object: PinnedObject;
  private head: ObjectHead | undefined;

  constructor(
    readonly context: TaskContext,
    readonly client: StoreClient,
  ) {
    const { key, versionId } = (this.listed = sourceOf(context.task));
    this.object = { bucket: context.access.destination.bucket, key, versionId };
  }

  async open(): Promise<ObjectHead> {
    if (this.head) return this.head;
    const { context, client } = this;
    const { dependencies, signal } = context;
    const ask = (isGzip: boolean): ReturnType<typeof openObject> =>
      openObject(dependencies, client, { ...this.object, isGzip, customerKey: this.listed.customerKey }, signal);
    const { head, customerKey: keyName } = await context.retrying(() =>
      context.request(() => ask(false).catch((error) => (lacksLength(error) ? ask(true) : Promise.reject(error)))),
    );
    const customerKey = keyName ? await dependencies.customerKeys.read(keyName) : undefined;
    this.object = pin({ ...this.object, customerKey }, head);
    context.size = head.size;
    return (this.head = head);
  }

  /** One GET, retried from its start. It needs no HEAD before it, unless the object is under an SSE-C key. */
  async readWhole<Result>(read: (head: ObjectHead, chunks: Chunks) => Promise<Result>): Promise<Result> {
    const { context } = this;
    if (this.listed.customerKey) await this.open();
    try {
      return await this.receive(context.inParts ? 'part' : 'file', context.size, () => this.getStoredBytes(), read);
    } catch (error) {
      if (hasCode(error, 'NoSuchKey', 'NoSuchVersion') || (this.listed.versionId && hasCode(error, 'MethodNotAllowed')))
        throw refusal('NoSuchKey', message('bucket.objectGone'));
      if (this.head || !mayNeedCustomerKey(error)) throw error;
      await this.open();
      return this.readWhole(read);
    }
  }

  /** Fails with `RangeIgnored` where the object must be read whole. A range that still waits when `stop` aborts is not asked for. */
  readRange<Result>(range: ByteRange, stop: AbortSignal, read: (chunks: Chunks) => Promise<Result>): Promise<Result> {
    const get = async (): ReturnType<StoreClient['getObject']> => {
      stop.throwIfAborted();
      const reply = await this.client.getObject({ ...this.object, range }, this.context.signal).catch((error) => {
        throw lacksLength(error) ? refusal('RangeIgnored', failureOf(error).message) : error;
      });
      if (reply.head.size === this.head?.size) return reply;
      reply.body.destroy();
      throw objectChanged();
    };
    return this.receive('part', range.length, get, (_head, chunks) => read(chunks), range.length);
  }

  partSize(number: number, size: number): Promise<number | undefined> {
    const { context, client } = this;
    return context.retrying(() =>
      context.request(() => client.partSize({ ...this.object, size }, number, context.signal)),
    );
  }

  private receive<Result>(
    traffic: Traffic,
    expectedBytes: number,
    get: () => ReturnType<StoreClient['getObject']>,
    read: (head: ObjectHead, chunks: Chunks) => Promise<Result>,
    bodyBytes?: number,
  ): Promise<Result> {
    const { context } = this;
    return context.retrying(() =>
      context.receive(traffic, expectedBytes, async (paced) => {
        const { head, body } = await get();
        context.size = head.size;
        try {
          return await read(head, paced(exactly(bodyBytes ?? head.size, body)));
        } finally {
          body.destroy();
        }
      }),
    );
  }

  /** GCS and R2 inflate an object that is stored as gzip unless the request accepts gzip, which only such an object's may. */
  private async getStoredBytes(): ReturnType<StoreClient['getObject']> {
    const { client, object, context } = this;
    const { etag, size } = this.head ?? this.listed;
    const first = await client.getObject(object, context.signal).catch((error) => {
      if (object.isGzip || !lacksLength(error)) throw error;
    });
    const isInflated = (head: ObjectHead): boolean =>
      !object.isGzip &&
      !head.headers['content-encoding'] &&
      (storedEncoding(head) !== undefined || (head.size !== (size ?? head.size) && sameEtag(head.etag, etag)));
    const mustAskAgain = !first || isInflated(first.head);
    if (mustAskAgain) first?.body.destroy();
    const reply = mustAskAgain ? await client.getObject({ ...object, isGzip: true }, context.signal) : first;
    // With neither the object's ETag nor its size, this is a gateway's page or an error that came as a 200.
    if (etag && !reply.head.etag && reply.head.size !== size) {
      reply.body.destroy();
      throw cutOff();
    }
    return reply;
  }
}
