import type { RateLimit } from './rate-limit';
import type { Sample } from './round';
import { REQUEST_COST_BYTES, Tuner } from './tuner';

/** `bulk` is a part, or the whole, of a large file. */
export type Traffic = 'light' | 'bulk';

/** The first bytes of a request only fill the kernel's buffer, and say nothing about the link. */
const BUFFER_FILL_MS = 50;
const SHORTEST_SAMPLE_MS = 200;
/** A smaller body can vanish into that buffer whole. */
const SMALLEST_WATCHED_BYTES = 5 * 2 ** 20;

interface Waiter {
  signal: AbortSignal;
  grant(slot: Slot): void;
  reject(reason: unknown): void;
}

/** The right to one request, which also reports how fast it goes. */
export class Slot {
  private readonly startedAt = performance.now();
  private mark: { at: number; bytes: number } | undefined;
  private bytes = 0;
  private isSampled = false;

  constructor(
    private readonly pool: ConnectionPool,
    readonly traffic: Traffic,
    private readonly size: number,
  ) {}

  /** The socket has taken these bytes. */
  wrote(bytes: number): void {
    const now = performance.now();
    this.bytes += bytes;
    if (this.size < SMALLEST_WATCHED_BYTES || now - this.startedAt < BUFFER_FILL_MS) return;
    if (this.mark) {
      if (now - this.mark.at < SHORTEST_SAMPLE_MS) return;
      this.sample('flow', this.bytes - this.mark.bytes, this.mark.at);
    }
    this.mark = { at: now, bytes: this.bytes };
  }

  release(succeeded: boolean): void {
    if (succeeded && !this.isSampled) this.sample('whole', this.size + REQUEST_COST_BYTES, this.startedAt);
    this.pool.free(this);
  }

  private sample(kind: Sample['kind'], bytes: number, startedAt: number): void {
    this.isSampled = true;
    const requestBytes = this.size + REQUEST_COST_BYTES;
    this.pool.observe({ kind, bytes, startedAt, endedAt: performance.now(), requestBytes });
  }
}

/** One account's connections, shared evenly between small files and parts whenever both are waiting. */
export class ConnectionPool {
  /** Called when the limit rises. */
  readonly onGrowth = new Set<() => void>();
  private readonly tuner = new Tuner();
  private readonly inUse: Record<Traffic, number> = { light: 0, bulk: 0 };
  private readonly waiting: Record<Traffic, (Waiter & { size: number })[]> = { light: [], bulk: [] };
  private ceiling = Infinity;

  constructor(private readonly rateLimit?: RateLimit) {}

  get limit(): number {
    return this.tuner.limit;
  }

  get running(): number {
    return this.inUse.light + this.inUse.bulk;
  }

  setCeiling(ceiling: number): void {
    if (ceiling === this.ceiling) return;
    this.ceiling = ceiling;
    this.tuner.setCeiling(ceiling);
  }

  acquire(traffic: Traffic, size: number, signal: AbortSignal): Promise<Slot> {
    return new Promise((grant, reject) => {
      signal.throwIfAborted();
      this.waiting[traffic].push({ size, signal, grant, reject });
      this.dispatch();
    });
  }

  free(slot: Slot): void {
    this.inUse[slot.traffic]--;
    this.tuner.setRunning(this.running, performance.now());
    this.dispatch();
  }

  backOff(): void {
    this.tuner.backOff(performance.now());
  }

  observe(sample: Sample): void {
    const before = this.limit;
    // More connections would only share the allowance, and leave more parts unfinished at a pause.
    this.tuner.observe(sample, !this.rateLimit?.isBinding);
    if (this.limit <= before) return;
    this.dispatch();
    for (const listener of this.onGrowth) listener();
  }

  private dispatch(): void {
    for (let traffic = this.nextInLine(); traffic; traffic = this.nextInLine()) {
      const waiter = this.waiting[traffic].shift();
      if (!waiter) return;
      if (waiter.signal.aborted) {
        waiter.reject(waiter.signal.reason);
        continue;
      }
      this.inUse[traffic]++;
      this.tuner.setRunning(this.running, performance.now());
      waiter.grant(new Slot(this, traffic, waiter.size));
    }
  }

  private nextInLine(): Traffic | undefined {
    const { light, bulk } = this.waiting;
    if (this.running >= this.limit) {
      // Parts can hold every connection for minutes, so one small file may come in as a guest.
      return light.length > 0 && this.inUse.light === 0 && this.running < this.ceiling ? 'light' : undefined;
    }
    if (light.length > 0 && (bulk.length === 0 || this.inUse.light <= this.inUse.bulk)) return 'light';
    return bulk.length > 0 ? 'bulk' : undefined;
  }
}
