import { createHash } from 'node:crypto';
import type { ConnectionPool } from '../flow/connection-pool';
import type { RateLimit } from '../flow/rate-limit';
import type { Destination } from '../model/account';
import { failureOf, isRefusal, type Failure } from '../model/failure';
import type { Versioning } from '../model/objects';
import { failedWith, type Outcome } from '../model/receipt';
import { ShortLivedSet } from '../model/short-lived-set';
import type { Dependencies } from '../operations/dependencies';
import { runOperation } from '../operations/run';
import { TaskContext, type DestinationAccess } from '../operations/task-context';
import { USUAL_PART_BYTES } from '../operations/upload/part-size';
import { MAX_DELETE_BATCH } from '../protocol/calls/deleting';
import type { StoreClient } from '../protocol/types';
import { log } from '../store/log';
import type { TaskResult } from '../store/results';
import { LARGE_FILE_BYTES, SIZE_CLASS, type SizeClass, type WaitingTask } from '../store/task-record';
import { CircuitBreaker, type RetryBudget } from './circuit-breaker';
import type { ResultWriter } from './result-writer';

/** Small files are read at least this far ahead of the connections, and taken half as many at a time, to share a commit. */
const FILES_AHEAD = 96;
/** Files that begin together also end together, and with a fast store too many would make one long turn of the event loop. */
const MOST_FILES_A_TURN = 64;
const FEWEST_LARGE_FILES = 2;
/** Tasks with no body begin a whole batch at a time, so that deletions can share a request. */
const MOST_BODILESS_TASKS = 3 * MAX_DELETE_BATCH;

/** What the schedulers of one queue share. The engine provides it. */
export interface SchedulerHost {
  readonly dependencies: Dependencies;
  readonly retryBudget: RetryBudget;
  readonly rateLimit: RateLimit;
  readonly resultWriter: ResultWriter;
  poolOf(accountId: string): ConnectionPool;
  clientOf(accountId: string): Promise<StoreClient>;
  countBytes(bytes: number): void;
  record(result: TaskResult): void;
  cleanUpSoon(): void;
  fillSoon(): void;
  refresh(): void;
}

/** How far the queued tasks of one size class have been read, and which of them are running. */
class Cursor {
  afterPosition = -Infinity;
  isExhausted = false;
  readonly running = new ShortLivedSet<TaskContext>();

  constructor(readonly sizeClass: SizeClass) {}
}

/** Feeds one destination's queued tasks to its account's connections, and turns each one's end into a result. */
export class DestinationScheduler implements DestinationAccess {
  readonly destination: Destination;
  readonly pool: ConnectionPool;
  readonly rateLimit: RateLimit;
  readonly breaker: CircuitBreaker;
  signedBy: string | undefined;
  private readonly small = new Cursor(SIZE_CLASS.small);
  private readonly large = new Cursor(SIZE_CLASS.large);
  private readonly bodiless = new Cursor(SIZE_CLASS.bodiless);
  private readonly cursors = [this.small, this.large, this.bodiless];
  private readonly runningIds = new Set<number>();
  private smallBytes = 0;
  private hasBegunThisTurn = false;
  private accountName = '';
  private connecting: Promise<StoreClient> | undefined;
  private askingVersioning: Promise<Versioning | undefined> | undefined;

  constructor(
    private readonly host: SchedulerHost,
    readonly destinationId: number,
  ) {
    this.rateLimit = host.rateLimit;
    this.destination = host.dependencies.local.shared.destination(destinationId);
    this.pool = host.poolOf(this.destination.accountId);
    this.breaker = new CircuitBreaker(host.retryBudget, () => {
      this.forgetClient();
      host.refresh();
    });
  }

  get running(): TaskContext[] {
    return this.cursors.flatMap(({ running }) => running.values());
  }

  get isRunning(): boolean {
    return this.runningIds.size > 0;
  }

  get isBusy(): boolean {
    return this.isRunning || (!this.breaker.isTripped && this.cursors.some(({ isExhausted }) => !isExhausted));
  }

  /** To be called when tasks have been queued: anywhere in the order, or only at its end. */
  rewind({ onlyAppended = false } = {}): void {
    for (const cursor of this.cursors) {
      cursor.isExhausted = false;
      if (!onlyAppended) cursor.afterPosition = -Infinity;
    }
  }

  accountChanged(): void {
    // Running tasks hold the old keys and address.
    for (const context of this.running) this.interrupt(context);
    this.breaker.reset();
  }

  fill(): void {
    if (this.breaker.isTripped) return;
    while (!this.large.isExhausted && this.wantsLargeFile()) this.begin(this.large, 1);
    while (!this.bodiless.isExhausted && this.bodiless.running.size + MAX_DELETE_BATCH <= MOST_BODILESS_TASKS)
      this.begin(this.bodiless, MAX_DELETE_BATCH);
    const mostBytes = (this.pool.longLimit + 4) * LARGE_FILE_BYTES;
    while (!this.small.isExhausted && this.smallBytes < mostBytes) {
      const ahead = Math.max(FILES_AHEAD, this.pool.limit);
      const room = this.pool.limit + ahead - this.small.running.size;
      if (room < ahead / 2) break;
      if (this.hasBegunThisTurn) return this.host.fillSoon();
      this.hasBegunThisTurn =
        this.begin(this.small, Math.min(room, MOST_FILES_A_TURN), mostBytes - this.smallBytes) > 0;
      if (this.hasBegunThisTurn) setImmediate(() => (this.hasBegunThisTurn = false));
    }
    if (!this.isBusy) this.forgetClient();
  }

  /** Stops at once. The task stays queued, and keeps its parts. */
  interrupt(context: TaskContext): void {
    this.end(context);
    context.abort();
  }

  client(): Promise<StoreClient> {
    return (this.connecting ??= this.connect());
  }

  versioning(): Promise<Versioning | undefined> {
    return (this.askingVersioning ??= this.askVersioning());
  }

  noteProgress(): void {
    this.breaker.noteProgress();
    this.host.fillSoon();
  }

  noteFailure(failure: Failure): void {
    if (failure.kind === 'throttled' || failure.code === 'Stalled') this.pool.backOff();
    // At once, so that the waiting requests do not go out with the same bad keys.
    if (failure.kind === 'account') this.hold(failure);
  }

  countBytes(bytes: number): void {
    this.host.countBytes(bytes);
  }

  /** Another process may replace the account's keys, so the next task reads them again. */
  private forgetClient(): void {
    this.connecting = this.askingVersioning = undefined;
  }

  private async connect(): Promise<StoreClient> {
    try {
      const client = await this.host.clientOf(this.destination.accountId);
      const { id, name, endpoint, region, keys } = client.account;
      this.accountName = name;
      this.signedBy = createHash('sha256')
        .update(JSON.stringify([id, endpoint, region, keys]))
        .digest('hex')
        .slice(0, 16);
      return client;
    } catch (error) {
      this.connecting = undefined;
      throw error;
    }
  }

  private async askVersioning(): Promise<Versioning | undefined> {
    try {
      return await (await this.client()).getVersioning(this.destination.bucket);
    } catch (error) {
      if (isRefusal(error)) return undefined;
      this.askingVersioning = undefined;
      throw error;
    }
  }

  /** As few as keep the connections busy, so that files finish one after another. */
  private wantsLargeFile(): boolean {
    const running = this.large.running.values();
    const parts = running.reduce((sum, { size, confirmedBytes, inParts }) => {
      return sum + (inParts ? Math.ceil((size - confirmedBytes) / USUAL_PART_BYTES) : 1);
    }, 0);
    return (
      running.length < FEWEST_LARGE_FILES || (parts < this.pool.longLimit + 2 && running.length <= this.pool.longLimit)
    );
  }

  /** Returns how many tasks it began. */
  private begin(cursor: Cursor, count: number, mostBytes = Infinity): number {
    const { dependencies, resultWriter } = this.host;
    const read = (): WaitingTask[] =>
      dependencies.tasks.waiting(this.destinationId, cursor.sizeClass, cursor.afterPosition, count);
    let found = read();
    // Until its result is saved, a finished task still reads as queued.
    if (resultWriter.hasAny(found)) {
      resultWriter.flush();
      found = read();
    }
    const tasks = [];
    let { afterPosition } = cursor;
    for (const task of found) {
      if (mostBytes <= 0) break;
      afterPosition = task.position;
      if (this.runningIds.has(task.id)) continue;
      tasks.push(task);
      mostBytes -= task.size;
    }
    if (tasks.length > 0)
      dependencies.tasks.markAttempted(
        Array.from(tasks, ({ id }) => id),
        Date.now(),
      );
    cursor.afterPosition = afterPosition;
    cursor.isExhausted = found.length < count && mostBytes > 0;
    for (const task of tasks) {
      const context = new TaskContext(task, dependencies, this);
      cursor.running.add(context);
      this.runningIds.add(task.id);
      if (cursor === this.small) this.smallBytes += task.size;
      void this.run(context);
    }
    return tasks.length;
  }

  private async run(context: TaskContext): Promise<void> {
    try {
      const ending = await runOperation(context);
      if (!context.signal.aborted) this.finish(context, ending);
    } catch (error) {
      if (!context.signal.aborted) this.fail(context, error);
    }
    context.release();
    // Even a file that is now too small for parts may have left some behind.
    if (context.inParts || context.task.hasParts) this.host.cleanUpSoon();
  }

  private finish(context: TaskContext, ending: Outcome | 'conflict'): void {
    // If the person has answered for all meanwhile, the task is simply tried again.
    const isAnswered = context.dependencies.standingAnswers[context.task.kind];
    if (ending === 'conflict') return this.end(context, isAnswered ? undefined : ending);
    context.uncertainSince = undefined;
    this.breaker.noteProgress();
    this.end(context, ending.status, ending);
  }

  private fail(context: TaskContext, error: unknown): void {
    const failure = failureOf(error);
    if (this.breaker.affectsAll(failure)) {
      this.end(context);
      return this.hold(failure);
    }
    const { code, status, requestId, detail } = failure;
    const stack = code === 'Unexpected' ? (error as Error).stack : undefined;
    log.error(`The ${context.task.kind} failed`, { key: context.key, code, status, requestId, detail, stack });
    // An object that failed its check must not be taken for a lost reply's.
    if (status !== undefined && status < 400 && !failure.mayHaveLanded) context.uncertainSince = undefined;
    this.end(context, 'failed', failedWith(failure, context.warnings));
  }

  private hold(failure: Failure): void {
    if (this.breaker.isTripped) return;
    const { code, status, requestId, detail } = failure;
    log.warn('Holding a destination', { bucket: this.destination.bucket, code, status, requestId, detail });
    this.breaker.trip(failure);
    for (const context of this.running) if (!context.hasBegun) this.interrupt(context);
  }

  /** With no state, the task stays queued. */
  private end(context: TaskContext, state?: TaskResult['state'], outcome?: Outcome): void {
    const { task, key, path, size, fingerprint, uncertainSince: attemptedAt } = context;
    const { accountName, signedBy } = this;
    this.runningIds.delete(task.id);
    if (this.small.running.delete(context)) this.smallBytes -= task.size;
    else if (!this.large.running.delete(context)) this.bodiless.running.delete(context);
    if (!state) this.rewind();
    this.host.record({ task, key, path, size, fingerprint, attemptedAt, accountName, signedBy, state, outcome });
  }
}
