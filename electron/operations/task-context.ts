import type { Destination } from '../model/account';
import { HoistError, type Failure } from '../model/failure';
import type { Message } from '../model/messages';
import type { Versioning } from '../model/objects';
import type { Activity } from '../model/queue';
import type { Body, StoreClient } from '../protocol/types';
import { log } from '../store/log';
import { LARGE_FILE_BYTES, type WaitingTask } from '../store/task-record';
import { borrowBuffer, returnBuffer } from '../protocol/buffers';
import type { Range, Snapshot } from '../disk/digest';
import { readRange } from '../disk/read-range';
import type { ConnectionPool, Slot, Traffic } from '../flow/connection-pool';
import { Meter } from '../flow/meter';
import type { RateLimit } from '../flow/rate-limit';
import { withRetry } from '../flow/retry';
import type { Dependencies } from './dependencies';

/** What a running task has of its destination's scheduler. */
export interface DestinationAccess {
  readonly destinationId: number;
  readonly destination: Destination;
  readonly pool: ConnectionPool;
  readonly rateLimit: RateLimit;
  readonly breaker: { retryBudgetMs(failure: Failure): number; throwIfTripped(): void; noteReached(): void };
  /** A digest of the client's keys and endpoint, once there is a client. */
  readonly signedBy: string | undefined;
  client(): Promise<StoreClient>;
  /** Asked once. Undefined if the keys may not know. */
  versioning(): Promise<Versioning | undefined>;
  /** A body has gone through whole. */
  noteProgress(): void;
  noteFailure(failure: Failure): void;
  countBytes(bytes: number): void;
}

/** Bytes to send: a range of the file, which may be in memory already. */
export interface Payload {
  range: Range;
  md5: string;
  content?: Snapshot['content'];
  /** Either of these, in place of a file. */
  bytes?: Buffer;
  chunks?: () => AsyncIterable<Buffer>;
}

/** A signal costs about as much to make and collect as a small request does to sign, so those never aborted are reused. */
const spareControllers: AbortController[] = [];

/** One try at a task. Its requests go through here, which gives them a connection, retries, the rate limit and progress. */
export class TaskContext {
  readonly warnings: Message[] = [];
  /** As they turn out: "keep both" and a changed file can make them differ from the task's. */
  key: string;
  path: string;
  size: number;
  fingerprint: string | undefined;
  /** Since when a request may have created the object unseen. */
  uncertainSince: number | undefined;
  confirmedBytes = 0;
  inFlightBytes = 0;
  hasBegun = false;
  /** A guess until the file has been opened. */
  inParts: boolean;
  private retry: Activity['retry'];
  private meter: Meter | undefined;
  private readonly controller = spareControllers.pop() ?? new AbortController();
  readonly signal = this.controller.signal;

  constructor(
    readonly task: WaitingTask,
    readonly dependencies: Dependencies,
    readonly access: DestinationAccess,
  ) {
    this.key = task.renamedKey ?? task.key;
    this.path = task.path;
    this.size = task.size;
    this.inParts = task.size > LARGE_FILE_BYTES;
    this.uncertainSince = task.attemptedAt ?? undefined;
  }

  get sentBytes(): number {
    return this.confirmedBytes + this.inFlightBytes;
  }

  abort(): void {
    this.controller.abort();
  }

  /** To be called when nothing of this task is running any more. */
  release(): void {
    if (!this.signal.aborted) spareControllers.push(this.controller);
  }

  warn(warning: Message): void {
    if (!this.warnings.some(({ id }) => id === warning.id)) this.warnings.push(warning);
  }

  activity(): Activity | undefined {
    if (!this.hasBegun) return undefined;
    const bytesPerSecond = this.meter?.rate(10) ?? 0;
    if (this.retry && this.retry.at > Date.now()) return { phase: 'retrying', bytesPerSecond, retry: this.retry };
    const left = this.size - this.sentBytes;
    if (left <= 0) return { phase: 'finishing', bytesPerSecond };
    return { phase: 'sending', bytesPerSecond, secondsLeft: bytesPerSecond > 0 ? left / bytesPerSecond : undefined };
  }

  retrying<Result>(action: () => Promise<Result>): Promise<Result> {
    return withRetry(action, {
      signal: this.signal,
      retryBudgetMs: (failure) => this.access.breaker.retryBudgetMs(failure),
      onRetry: (reason, at) => this.noteRetry(reason, at),
    });
  }

  /** One try of a request without a body, on one of the account's connections. */
  request<Result>(request: () => Promise<Result>): Promise<Result> {
    return this.onConnection('file', 0, request);
  }

  /** One try of a request with a body. */
  send<Result>(traffic: Traffic, payload: Payload, request: (body: Body) => Promise<Result>): Promise<Result> {
    return this.onConnection(traffic, payload.range.length, async (slot) => {
      // The transport can send a body again, and can drop one that still has a chunk under way.
      let inFlight = 0;
      let isOver = false;
      const advance = (bytes: number): void => {
        if (isOver || bytes <= inFlight) return;
        this.countBytes(bytes - inFlight);
        inFlight = bytes;
      };
      const rewind = (): void => {
        this.inFlightBytes -= inFlight;
        inFlight = 0;
      };
      const { content, range } = payload;
      const size = range.length;
      const buffer = content === undefined ? undefined : borrowBuffer(size);
      const inMemory = payload.bytes ?? buffer?.subarray(0, buffer.write(content ?? '', 'latin1'));
      const isOneWrite = inMemory && (size === 0 || !(payload.bytes ?? this.access.rateLimit.isOn));
      try {
        const result = await request({
          size,
          md5: Buffer.from(payload.md5, 'hex'),
          content: isOneWrite
            ? inMemory
            : (carrier) => {
                rewind();
                slot.beginBody(carrier, advance);
                const chunks = inMemory
                  ? [inMemory]
                  : (payload.chunks?.() ?? readRange(range, this.access.pool.longLimit));
                return this.pace(chunks, slot, advance);
              },
        });
        if (buffer) returnBuffer(buffer);
        advance(size);
        this.access.noteProgress();
        return result;
      } finally {
        rewind();
        isOver = true;
      }
    });
  }

  /** One try of a request whose reply has a long body. `request` reads that through `paced`. */
  receive<Result>(
    traffic: Traffic,
    size: number,
    request: (paced: (body: AsyncIterable<Buffer>) => AsyncIterable<Buffer>) => Promise<Result>,
  ): Promise<Result> {
    return this.onConnection(traffic, size, async (slot) => {
      let inFlight = 0;
      const advance = (bytes: number): void => {
        this.countBytes(bytes - inFlight);
        inFlight = bytes;
      };
      try {
        const result = await request((body) => {
          // What has been read has arrived, so no socket's queue needs asking.
          slot.beginBody({ socket: null }, () => undefined);
          return this.pace(body, slot, advance, true);
        });
        this.access.noteProgress();
        return result;
      } finally {
        this.inFlightBytes -= inFlight;
      }
    });
  }

  /** Runs the request that makes the object exist, remembering whether its result stayed unknown. */
  async creating<Result>(request: () => Promise<Result>): Promise<Result> {
    const before = this.uncertainSince;
    this.uncertainSince ??= Date.now();
    try {
      return await request();
    } catch (error) {
      if (error instanceof HoistError && !error.failure.mayHaveLanded) this.uncertainSince = before;
      throw error;
    }
  }

  private async onConnection<Result>(
    traffic: Traffic,
    size: number,
    request: (slot: Slot) => Promise<Result>,
  ): Promise<Result> {
    const slot = await this.access.pool.acquire(traffic, size, this.signal);
    let succeeded = false;
    try {
      this.signal.throwIfAborted();
      this.access.breaker.throwIfTripped();
      this.hasBegun = true;
      const result = await request(slot);
      succeeded = true;
      this.access.breaker.noteReached();
      return result;
    } catch (error) {
      // A stopped task may have gone out with keys that have been mended since.
      if (error instanceof HoistError && !this.signal.aborted) this.access.noteFailure(error.failure);
      throw error;
    } finally {
      slot.release(succeeded);
    }
  }

  private async *pace(
    chunks: AsyncIterable<Buffer> | Buffer[],
    slot: Slot,
    onProgress: (bytes: number) => void,
    isIncoming = false,
  ): AsyncGenerator<Buffer> {
    const { rateLimit } = this.access;
    if (!this.meter) (this.meter = new Meter()).restart();
    let sent = 0;
    for await (const chunk of chunks) {
      for (let offset = 0; offset < chunk.length;) {
        const slice = chunk.subarray(offset, offset + rateLimit.sliceBytes);
        if (rateLimit.isOn) await rateLimit.take(slice.length);
        yield slice;
        offset += slice.length;
        sent += slice.length;
        slot.wrote(slice.length);
        // Held back by the limit, bytes leave as they are written. Otherwise megabytes can wait in the system's buffer.
        if (isIncoming || rateLimit.isBinding) onProgress(sent);
      }
    }
  }

  private countBytes(bytes: number): void {
    this.inFlightBytes += bytes;
    this.meter?.add(bytes);
    this.access.countBytes(bytes);
  }

  private noteRetry(reason: Failure, at: number): void {
    this.retry = { reason, at };
    const { code, status, requestId, detail } = reason;
    log.warn('Trying again', { key: this.key, code, status, requestId, detail });
  }
}
