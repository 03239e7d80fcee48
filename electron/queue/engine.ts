import { failureOf, type Failure } from '../model/failure';
import type { Hold } from '../model/queue';
import type { StoreClient } from '../protocol/types';
import { log } from '../store/log';
import type { TaskResult } from '../store/results';
import { isOfSync, isBodiless } from '../store/task-record';
import { releaseSpareBuffers } from '../protocol/buffers';
import type { TaskContext } from '../operations/task-context';
import { ConnectionPool } from '../flow/connection-pool';
import { Meter } from '../flow/meter';
import { RateLimit } from '../flow/rate-limit';
import { MOST_CONNECTIONS, REQUEST_COST_BYTES } from '../flow/tuner';
import type { RetryBudget } from './circuit-breaker';
import type { MultipartCleanup } from './multipart-cleanup';
import { advancePhases } from './phases';
import { ResultWriter } from './result-writer';
import { DestinationScheduler, type SchedulerHost } from './destination-scheduler';
import type { Dependencies } from '../operations/dependencies';

export interface EngineSettings {
  retryBudget: RetryBudget;
  /** Overrides the accounts' own caps. */
  connections?: number;
  onSaved(results: TaskResult[]): void;
  /** Work has begun or ended, or a hold has. */
  onChange(): void;
}

const DATABASE_RETRY_MS = 5_000;

/** Runs a queue's `queued` tasks, with a scheduler for each destination and a connection pool for each account. */
export class Engine implements SchedulerHost {
  readonly retryBudget: RetryBudget;
  readonly resultWriter: ResultWriter;
  readonly rateLimit = new RateLimit();
  readonly bytes = new Meter();
  /** Bytes, plus a share for each file, so that time left is right for small files too. */
  readonly work = new Meter();
  /** Progress cannot be saved, so nothing new is begun. */
  databaseFailure: Failure | undefined;
  /** Told when a sync has moved on, or ended. */
  readonly onAdvance = new Set<() => void>();
  private readonly schedulers = new Map<number, DestinationScheduler>();
  private readonly pools = new Map<string, ConnectionPool>();
  private readonly stopFollowingAccounts: () => void;
  private suspensions = 0;
  private isFillDue = false;
  private wasBusy = false;
  private isAdvanceDue = false;
  /** A sync is between two phases. */
  private isAdvancing = false;
  private needsSweep = false;
  private databaseRetry: NodeJS.Timeout | undefined;

  constructor(
    readonly dependencies: Dependencies,
    private readonly cleanup: MultipartCleanup,
    private readonly settings: EngineSettings,
  ) {
    this.retryBudget = settings.retryBudget;
    const onSaved = (results: TaskResult[]): void => {
      if (results.some(({ task }) => isOfSync(task))) this.advanceSoon();
      settings.onSaved(results);
    };
    this.resultWriter = new ResultWriter(dependencies.local.database, onSaved, () => this.save());
    this.stopFollowingAccounts = dependencies.accounts.onChange((id) => {
      for (const scheduler of this.all) if (scheduler.destination.accountId === id) scheduler.accountChanged();
    });
  }

  get isBusy(): boolean {
    return (
      this.isAdvancing || this.all.some((scheduler) => (this.databaseFailure ? scheduler.isRunning : scheduler.isBusy))
    );
  }

  /** Tasks may be waiting that `isBusy` does not know of yet. */
  get isSuspended(): boolean {
    return this.suspensions > 0;
  }

  get running(): TaskContext[] {
    return this.all.flatMap((scheduler) => scheduler.running);
  }

  get connections(): number {
    return [...this.pools.values()].reduce((sum, pool) => sum + pool.running, 0);
  }

  get holds(): Hold[] {
    const holds = new Map<string, Hold>();
    for (const { destination, breaker, isBusy } of this.schedulers.values()) {
      const { accountId, bucket } = destination;
      if (breaker.hold && (isBusy || breaker.isTripped))
        holds.set(`${accountId}/${bucket}`, { accountId, bucket, ...breaker.hold });
    }
    return [...holds.values()];
  }

  /** To be called when tasks have become, or ceased to be, queued. */
  refresh({ onlyAppended = false } = {}): void {
    if (this.suspensions > 0) return;
    this.guardingDatabase(() => {
      // Unsaved results only make a destination seem to wait a little longer.
      if (!onlyAppended || this.databaseFailure) this.resultWriter.flush();
      const waiting = this.dependencies.tasks.waitingDestinations();
      for (const [id, scheduler] of this.schedulers) {
        if (!waiting.includes(id)) {
          scheduler.breaker.dispose();
          this.schedulers.delete(id);
        } else scheduler.rewind({ onlyAppended });
      }
      for (const id of waiting)
        if (!this.schedulers.has(id)) this.schedulers.set(id, new DestinationScheduler(this, id));
      this.databaseFailure = undefined;
    });
    this.isAdvanceDue ||= !onlyAppended;
    this.fill();
  }

  /** Tries held destinations again now: one account's, or all. */
  wake(accountId?: string): void {
    for (const { breaker, destination } of this.all)
      if (breaker.isTripped && destination.accountId === (accountId ?? destination.accountId)) breaker.reset();
    this.refresh();
  }

  /** Stops the chosen tasks and begins none while `change` runs, so that it can alter them. */
  async suspend<Result>(stops: (context: TaskContext) => boolean, change: () => Promise<Result>): Promise<Result> {
    this.suspensions++;
    try {
      this.interrupt(stops);
      this.resultWriter.flush();
      return await change();
    } finally {
      this.suspensions--;
      this.refresh();
    }
  }

  /** Stops for good. Unfinished tasks stay queued. */
  close(): void {
    this.suspensions = Infinity;
    this.stopFollowingAccounts();
    clearTimeout(this.databaseRetry);
    this.interrupt(() => true);
    this.guardingDatabase(() => this.resultWriter.flush());
    for (const scheduler of this.schedulers.values()) scheduler.breaker.dispose();
  }

  setRateLimit(bytesPerSecond: number): void {
    // The pace so far says nothing of the time left.
    if (this.rateLimit.setRate(bytesPerSecond)) this.work.restart();
  }

  poolOf(accountId: string): ConnectionPool {
    let pool = this.pools.get(accountId);
    if (!pool) {
      this.pools.set(accountId, (pool = new ConnectionPool(this.rateLimit)));
      pool.onGrowth.add(() => this.fillSoon());
    }
    return pool;
  }

  async clientOf(accountId: string): Promise<StoreClient> {
    const client = await this.dependencies.accounts.client(accountId);
    this.poolOf(accountId).setCeiling(this.settings.connections ?? client.account.maxConnections ?? MOST_CONNECTIONS);
    return client;
  }

  countBytes(bytes: number): void {
    this.bytes.add(bytes);
    this.work.add(bytes);
  }

  record(result: TaskResult): void {
    // Time left counts every queued task's size, so a task that sends no body adds its size to the work done when it ends.
    if (result.outcome) this.work.add(REQUEST_COST_BYTES + (isBodiless(result.task) ? result.size : 0));
    this.resultWriter.add(result);
    this.fillSoon();
  }

  cleanUpSoon(): void {
    this.needsSweep = true;
    this.fillSoon();
  }

  /** To be called when a sync may be ready for its next phase. */
  advanceSoon(): void {
    this.isAdvanceDue = true;
    this.fillSoon();
  }

  fillSoon(): void {
    if (this.isFillDue) return;
    this.isFillDue = true;
    setImmediate(() => this.fill());
  }

  private get all(): DestinationScheduler[] {
    return [...this.schedulers.values()];
  }

  private interrupt(stops: (context: TaskContext) => boolean): void {
    for (const scheduler of this.all)
      for (const context of scheduler.running.filter(stops)) scheduler.interrupt(context);
  }

  private fill(): void {
    this.isFillDue = false;
    if (this.suspensions > 0) return;
    if (!this.databaseFailure) this.guardingDatabase(() => this.schedulers.forEach((scheduler) => scheduler.fill()));
    if (!this.databaseFailure && (this.isAdvanceDue || !this.isBusy)) this.guardingDatabase(() => this.advance());
    const { isBusy } = this;
    if (isBusy && !this.wasBusy) for (const meter of [this.bytes, this.work]) meter.restart();
    if (!isBusy) releaseSpareBuffers();
    if (!isBusy || this.needsSweep) this.save();
    if (!isBusy || !this.wasBusy) this.settings.onChange();
    this.wasBusy = isBusy;
  }

  private advance(): void {
    if (this.isAdvancing) return;
    this.resultWriter.flush();
    this.isAdvanceDue = false;
    if (!advancePhases(this.dependencies.tasks.syncs)) return;
    this.isAdvancing = true;
    setImmediate(() => {
      this.isAdvancing = false;
      this.refresh();
      for (const listener of this.onAdvance) listener();
    });
  }

  private save(): void {
    this.guardingDatabase(() => this.resultWriter.flush());
    if (this.needsSweep) void this.cleanup.sweep();
    this.needsSweep = false;
  }

  private guardingDatabase(action: () => void): void {
    try {
      action();
    } catch (error) {
      const failure = failureOf(error);
      if (!this.databaseFailure) log.error('Cannot save the queue', { code: failure.code, detail: failure.detail });
      this.databaseFailure = failure;
      clearTimeout(this.databaseRetry);
      if (this.retryBudget.retriesHolds && this.suspensions === 0)
        this.databaseRetry = setTimeout(() => this.refresh(), DATABASE_RETRY_MS);
      this.settings.onChange();
    }
  }
}
