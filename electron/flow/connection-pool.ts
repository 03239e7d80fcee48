import type { Carrier } from '../protocol/types';
import { EventLoopLoad } from './event-loop-load';
import { RequestProgress } from './request-progress';
import { ThroughputSampler } from './throughput-sampler';
import { connectionsWithinHandleLimit } from './handle-limit';
import type { RateLimit } from './rate-limit';
import { MOST_CONNECTIONS, REQUEST_COST_BYTES, Tuner } from './tuner';

/** `part` is a part, or the whole, of a large file. */
export type Traffic = 'file' | 'part';

/** Up to this size, latency decides a request's time. Above it, bandwidth does. */
const SHORT_BYTES = 128 * 2 ** 10;

/** Above this load the thread cannot do a fifth more, so connections past these would only cost handshakes and buffers. */
const BUSY_THREAD = { load: 0.83, short: 64, long: 16 };
/** Where even the quickest short request takes longer, a busy thread still gains from more connections. */
const NEAR_STORE_MS = 32;

/** Each class has its own first-in, first-out queue. `file` and `part` share the limit for long requests. */
type RequestClass = 'short' | Traffic;
const REQUEST_CLASSES: RequestClass[] = ['short', 'file', 'part'];

interface Waiter {
  size: number;
  signal: AbortSignal;
  grant(slot: Slot): void;
  reject(reason: unknown): void;
}

/** Permission to run one request. It also reports the request's progress. */
export class Slot {
  readonly startedAt = performance.now();
  private progress: RequestProgress | undefined;

  constructor(
    private readonly pool: ConnectionPool,
    readonly requestClass: RequestClass,
    readonly size: number,
    /** All requests of one file share a signal, so it identifies the file. */
    readonly signal: AbortSignal,
  ) {}

  /** Called each time that a streamed body starts, resends included. Only long requests report progress. */
  beginBody(carrier: Carrier, onProgress: (bytes: number) => void): void {
    if (this.requestClass === 'short') return;
    this.pool.sampler.count(0, this.progress);
    this.progress = new RequestProgress(this.size, performance.now(), onProgress);
    this.pool.sampler.watch(this.progress, carrier);
  }

  /** The socket has taken these bytes. */
  wrote(bytes: number): void {
    this.progress?.wrote(bytes, performance.now());
  }

  release(succeeded: boolean): void {
    this.pool.sampler.count(succeeded ? this.size : 0, this.progress);
    this.pool.free(this, succeeded);
  }
}

/**
 * One account's connections. Short and long requests each have a limit of their own: tiny files gain from many connections
 * even on a slow link, where as many photos would all finish at the end.
 */
export class ConnectionPool {
  /** Called when a limit rises. */
  readonly onGrowth = new Set<() => void>();
  readonly sampler = new ThroughputSampler((reading) =>
    this.tune(this.long, (mayGrow) => this.long.read(reading, mayGrow)),
  );
  private readonly threadLoad = new EventLoopLoad();
  private quickestMs = Infinity;
  private ceiling = MOST_CONNECTIONS;
  private short = this.newTuner('short');
  private long = this.newTuner('long');
  private readonly inUse: Record<RequestClass, number> = { short: 0, file: 0, part: 0 };
  private readonly waiting: Record<RequestClass, Waiter[]> = { short: [], file: [], part: [] };
  private readonly partsInUse = new WeakMap<AbortSignal, number>();
  private readonly handleCeiling = connectionsWithinHandleLimit();

  constructor(private readonly rateLimit?: RateLimit) {
    this.setCeiling(MOST_CONNECTIONS);
  }

  get limit(): number {
    return Math.min(this.ceiling, this.short.limit + this.long.limit);
  }

  /** For requests with more than `SHORT_BYTES`. */
  get longLimit(): number {
    return this.long.limit;
  }

  get running(): number {
    return this.inUse.short + this.longRunning;
  }

  setCeiling(asked: number): void {
    const ceiling = Math.min(asked, this.handleCeiling);
    if (ceiling === this.ceiling) return;
    this.ceiling = ceiling;
    for (const tuner of [this.short, this.long]) tuner.setCeiling(ceiling);
  }

  acquire(traffic: Traffic, size: number, signal: AbortSignal): Promise<Slot> {
    return new Promise((grant, reject) => {
      signal.throwIfAborted();
      const requestClass = size <= SHORT_BYTES ? 'short' : traffic;
      this.forgetIfStale(requestClass);
      this.waiting[requestClass].push({ size, signal, grant, reject });
      this.dispatch();
    });
  }

  free({ requestClass, size, signal, startedAt }: Slot, succeeded: boolean): void {
    if (succeeded && requestClass === 'short') {
      const sample = { bytes: size + REQUEST_COST_BYTES, startedAt, endedAt: performance.now() };
      this.quickestMs = Math.min(this.quickestMs, sample.endedAt - startedAt);
      this.tune(this.short, (mayGrow) => this.short.observe(sample, mayGrow));
    }
    this.use(requestClass, signal, -1);
    this.dispatch();
  }

  backOff(): void {
    for (const tuner of [this.short, this.long]) tuner.backOff(performance.now());
  }

  private get longRunning(): number {
    return this.inUse.file + this.inUse.part;
  }

  private newTuner(kind: 'short' | 'long'): Tuner {
    return new Tuner(this.ceiling, () => {
      if (this.threadLoad.read() <= BUSY_THREAD.load) return Infinity;
      return kind === 'short' && this.quickestMs >= NEAR_STORE_MS ? MOST_CONNECTIONS : BUSY_THREAD[kind];
    });
  }

  private forgetIfStale(requestClass: RequestClass): void {
    const kind = requestClass === 'short' ? 'short' : 'long';
    if (!this[kind].isStale(performance.now())) return;
    this[kind] = this.newTuner(kind);
    if (kind === 'long') this.sampler.sampleOften();
    else this.quickestMs = Infinity;
  }

  private tune(tuner: Tuner, learn: (mayGrow: boolean) => void): void {
    const before = tuner.limit;
    // While the rate limit sets the speed, more connections gain nothing and leave more parts unfinished at a pause.
    learn(!this.rateLimit?.isBinding);
    if (tuner.limit <= before) return;
    if (tuner === this.long) this.sampler.sampleOften();
    this.dispatch();
    for (const listener of this.onGrowth) listener();
  }

  private use(requestClass: RequestClass, file: AbortSignal, change: 1 | -1): void {
    if (requestClass === 'part') this.partsInUse.set(file, (this.partsInUse.get(file) ?? 0) + change);
    this.inUse[requestClass] += change;
    if (requestClass === 'short') this.short.setRunning(this.inUse.short, performance.now());
    else this.long.setRunning(this.longRunning, performance.now());
  }

  private dispatch(): void {
    for (let requestClass = this.nextClass(); requestClass; requestClass = this.nextClass()) {
      const waiter = requestClass === 'part' ? this.takeFairestPart() : this.waiting[requestClass].shift();
      if (!waiter) return;
      if (waiter.signal.aborted) {
        waiter.reject(waiter.signal.reason);
        continue;
      }
      this.use(requestClass, waiter.signal, 1);
      waiter.grant(new Slot(this, requestClass, waiter.size, waiter.signal));
    }
  }

  /** Serves the file with the fewest parts running, so that a huge file cannot starve the others. */
  private takeFairestPart(): Waiter | undefined {
    const counts = this.waiting.part.map(({ signal }) => this.partsInUse.get(signal) ?? 0);
    return this.waiting.part.splice(counts.indexOf(Math.min(...counts)), 1)[0];
  }

  /** Of the classes that may start a request, the one with the fewest running. */
  private nextClass(): RequestClass | undefined {
    if (this.running >= this.ceiling) return undefined;
    let next: RequestClass | undefined;
    for (const requestClass of REQUEST_CLASSES)
      if (this.mayGo(requestClass) && (!next || this.inUse[requestClass] < this.inUse[next])) next = requestClass;
    return next;
  }

  private mayGo(requestClass: RequestClass): boolean {
    if (this.waiting[requestClass].length === 0) return false;
    if (requestClass === 'short') return this.inUse.short < this.short.limit;
    // Parts can hold every connection for minutes, so one `file` request may run above the limit if no other is running.
    return this.longRunning < this.long.limit || (requestClass === 'file' && this.inUse.file === 0);
  }
}
