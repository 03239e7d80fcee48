import type { Carrier } from '../../protocol/types';
import { Delivery } from './delivery';
import { Gauge } from './gauge';
import type { RateLimit } from './rate-limit';
import { MOST_CONNECTIONS, REQUEST_COST_BYTES, Tuner } from './tuner';

/** `bulk` is a part, or the whole, of a large file. */
export type Traffic = 'light' | 'bulk';

/** A smaller request ends about as soon as it could be gauged. */
const SMALLEST_GAUGED_BYTES = 2 ** 20;

interface Waiter {
  size: number;
  signal: AbortSignal;
  grant(slot: Slot): void;
  reject(reason: unknown): void;
}

/** The right to one request, which also reports how fast it goes. */
export class Slot {
  readonly startedAt = performance.now();
  private delivery: Delivery | undefined;

  constructor(
    private readonly pool: ConnectionPool,
    readonly traffic: Traffic,
    readonly size: number,
  ) {}

  /** A streamed body sets out, perhaps not for the first time. */
  beginBody(carrier: Carrier): void {
    if (this.size < SMALLEST_GAUGED_BYTES) return;
    this.pool.gauge.count(0, this.delivery);
    this.delivery = new Delivery(this.size, performance.now());
    this.pool.gauge.watch(this.delivery, carrier);
  }

  /** The socket has taken these bytes. */
  wrote(bytes: number): void {
    this.delivery?.wrote(bytes, performance.now());
  }

  release(succeeded: boolean): void {
    this.pool.gauge.count(succeeded ? this.size + REQUEST_COST_BYTES : 0, this.delivery);
    this.pool.free(this, succeeded);
  }
}

/** One account's connections, shared evenly between small files and parts whenever both are waiting. */
export class ConnectionPool {
  /** Called when the limit rises. */
  readonly onGrowth = new Set<() => void>();
  readonly gauge = new Gauge((reading) => this.tune((mayGrow) => this.tuner.read(reading, mayGrow)));
  private tuner = new Tuner();
  private readonly inUse: Record<Traffic, number> = { light: 0, bulk: 0 };
  private readonly waiting: Record<Traffic, Waiter[]> = { light: [], bulk: [] };
  private ceiling = MOST_CONNECTIONS;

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
      if (this.running === 0 && this.tuner.isStale(performance.now())) this.startOver();
      this.waiting[traffic].push({ size, signal, grant, reject });
      this.dispatch();
    });
  }

  free({ traffic, size, startedAt }: Slot, succeeded: boolean): void {
    const endedAt = performance.now();
    const bytes = size + REQUEST_COST_BYTES;
    if (succeeded) this.tune((mayGrow) => this.tuner.observe({ bytes, startedAt, endedAt }, mayGrow));
    this.inUse[traffic]--;
    this.tuner.setRunning(this.running, performance.now());
    this.dispatch();
  }

  backOff(): void {
    this.tuner.backOff(performance.now());
  }

  private startOver(): void {
    this.tuner = new Tuner(this.ceiling);
    this.gauge.hurry();
  }

  private tune(learn: (mayGrow: boolean) => void): void {
    const before = this.limit;
    // More connections would only share the allowance, and leave more parts unfinished at a pause.
    learn(!this.rateLimit?.isBinding);
    if (this.limit <= before) return;
    this.gauge.hurry();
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
