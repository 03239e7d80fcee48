import type { AccountDirectory } from '../accounts/types';
import { failureOf, type Failure } from '../model/failure';
import type { Hold } from '../model/queue';
import type { StoreClient } from '../protocol/types';
import { log } from '../store/log';
import type { RowResult } from '../store/results';
import { releaseSpareBuffers } from './disk/buffers';
import type { Transfer } from './file/transfer';
import { ConnectionPool } from './flow/connection-pool';
import { Meter } from './flow/meter';
import { RateLimit } from './flow/rate-limit';
import { MOST_CONNECTIONS, REQUEST_COST_BYTES } from './flow/tuner';
import type { Patience } from './gate';
import type { Janitor } from './janitor';
import { Journal } from './journal';
import { Lane } from './lane';
import type { Facilities } from './route';

export interface EngineSetup {
  facilities: Facilities;
  accounts: AccountDirectory;
  janitor: Janitor;
  patience: Patience;
  /** Overrides the accounts' own caps. */
  connections?: number;
  onSaved(results: RowResult[]): void;
  /** Work has begun or ended, or a hold has. */
  onChange(): void;
}

const STORE_RETRY_MS = 5_000;

/** Sends a queue's `queued` rows, each destination at its own pace. The window and the command both run on it. */
export class Engine {
  readonly facilities: Facilities;
  readonly patience: Patience;
  readonly journal: Journal;
  readonly rateLimit = new RateLimit();
  readonly bytes = new Meter();
  /** Bytes, plus a share for each file, so that time left is right for small files too. */
  readonly work = new Meter();
  /** Progress cannot be saved, so nothing new is begun. */
  storeFailure: Failure | undefined;
  private readonly lanes = new Map<number, Lane>();
  private readonly pools = new Map<string, ConnectionPool>();
  private suspensions = 0;
  private isFillDue = false;
  private wasBusy = false;
  private needsSweep = false;
  private storeRetry: NodeJS.Timeout | undefined;

  constructor(private readonly setup: EngineSetup) {
    this.facilities = setup.facilities;
    this.patience = setup.patience;
    this.journal = new Journal(this.facilities.store.database, setup.onSaved, () => this.save());
    setup.accounts.onChange((id) => {
      for (const lane of [...this.lanes.values()]) if (lane.destination.accountId === id) lane.accountChanged();
    });
  }

  get isBusy(): boolean {
    return [...this.lanes.values()].some((lane) => (this.storeFailure ? lane.transfers.length > 0 : lane.isBusy));
  }

  get transfers(): Transfer[] {
    return [...this.lanes.values()].flatMap((lane) => lane.transfers);
  }

  get connections(): number {
    return [...this.pools.values()].reduce((sum, pool) => sum + pool.running, 0);
  }

  get holds(): Hold[] {
    const holds = new Map<string, Hold>();
    for (const { destination, gate, isBusy } of this.lanes.values()) {
      const { accountId, bucket } = destination;
      if (gate.hold && (isBusy || !gate.isOpen))
        holds.set(`${accountId}/${bucket}`, { accountId, bucket, ...gate.hold });
    }
    return [...holds.values()];
  }

  /** To be called when rows have become, or ceased to be, queued. */
  refresh({ onlyAppended = false } = {}): void {
    if (this.suspensions > 0) return;
    this.guardingStore(() => {
      this.journal.flush();
      const waiting = this.facilities.queue.waitingDestinations();
      for (const [id, lane] of this.lanes) {
        if (!waiting.includes(id)) {
          lane.gate.dispose();
          this.lanes.delete(id);
        } else if (onlyAppended) lane.lookFurther();
        else lane.rewind();
      }
      for (const id of waiting) if (!this.lanes.has(id)) this.lanes.set(id, new Lane(this, id));
      this.storeFailure = undefined;
    });
    this.fill();
  }

  /** Tries held destinations again now. */
  wake(): void {
    for (const { gate } of [...this.lanes.values()]) if (!gate.isOpen) gate.reopen();
    this.refresh();
  }

  /** Stops the chosen transfers and begins none while `change` runs, so that it can alter their rows. */
  async suspend<Result>(stops: (transfer: Transfer) => boolean, change: () => Promise<Result>): Promise<Result> {
    this.suspensions++;
    try {
      this.interrupt(stops);
      this.journal.flush();
      return await change();
    } finally {
      this.suspensions--;
      this.refresh();
    }
  }

  /** Stops for good. Unfinished rows stay queued. */
  close(): void {
    this.suspensions = Infinity;
    clearTimeout(this.storeRetry);
    this.interrupt(() => true);
    this.guardingStore(() => this.journal.flush());
    for (const lane of this.lanes.values()) lane.gate.dispose();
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
    const client = await this.setup.accounts.client(accountId);
    this.poolOf(accountId).setCeiling(this.setup.connections ?? client.account.maxConnections ?? MOST_CONNECTIONS);
    return client;
  }

  countSent(bytes: number): void {
    this.bytes.add(bytes);
    this.work.add(bytes);
  }

  record(result: RowResult): void {
    if (result.outcome) this.work.add(REQUEST_COST_BYTES);
    this.journal.add(result);
    this.fillSoon();
  }

  /** A transfer may have left parts behind, even one that is now too small for them. */
  cleanUpAfter(transfer: Transfer): void {
    if (!transfer.inParts && !transfer.row.hasParts) return;
    this.needsSweep = true;
    this.fillSoon();
  }

  fillSoon(): void {
    if (this.isFillDue) return;
    this.isFillDue = true;
    setImmediate(() => this.fill());
  }

  private interrupt(stops: (transfer: Transfer) => boolean): void {
    for (const lane of this.lanes.values())
      for (const transfer of lane.transfers.filter(stops)) lane.interrupt(transfer);
  }

  private fill(): void {
    this.isFillDue = false;
    if (this.suspensions > 0) return;
    if (!this.storeFailure) this.guardingStore(() => this.lanes.forEach((lane) => lane.fill()));
    const { isBusy } = this;
    if (isBusy && !this.wasBusy) for (const meter of [this.bytes, this.work]) meter.restart();
    if (!isBusy) releaseSpareBuffers();
    if (!isBusy || this.needsSweep) this.save();
    if (!isBusy || !this.wasBusy) this.setup.onChange();
    this.wasBusy = isBusy;
  }

  private save(): void {
    this.guardingStore(() => this.journal.flush());
    if (this.needsSweep) void this.setup.janitor.sweep();
    this.needsSweep = false;
  }

  private guardingStore(action: () => void): void {
    try {
      action();
    } catch (error) {
      const failure = failureOf(error);
      if (!this.storeFailure) log.error('Cannot save the queue', { code: failure.code, detail: failure.detail });
      this.storeFailure = failure;
      clearTimeout(this.storeRetry);
      if (this.patience.waits && this.suspensions === 0)
        this.storeRetry = setTimeout(() => this.refresh(), STORE_RETRY_MS);
      this.setup.onChange();
    }
  }
}
