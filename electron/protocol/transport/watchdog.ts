import type { Socket } from 'node:net';
import { ShortLivedSet } from '../../model/short-lived-set';
import { sendQueues } from './send-queues';
import type { StallDetector } from './stall-detector';

interface Watched {
  stallDetector: StallDetector;
  socket?: Socket | null;
  stall(): void;
}

/** Servers close an idle connection after some 20 seconds, and routers drop one silently. */
const IDLE_MS = 10_000;
const MAX_TIMEOUT_FACTOR = 8;

/** One timer for all of an account's requests. It stops when there are none. */
export class Watchdog {
  private readonly watched = new ShortLivedSet<Watched>();
  private readonly tickMs: number;
  private timer?: NodeJS.Timeout;
  private idleMs = 0;
  /** Doubles when a request stalls with bytes still buffered, so that a very slow link gets more time at the next try. */
  private timeoutFactor = 1;

  constructor(
    readonly stallMs: number,
    private readonly onIdle: () => void,
  ) {
    this.tickMs = Math.min(1000, stallMs / 8);
  }

  add(exchange: Watched): void {
    this.watched.add(exchange);
    this.idleMs = 0;
    this.timer ??= setInterval(() => this.tick(), this.tickMs).unref();
  }

  remove(exchange: Watched): void {
    this.watched.delete(exchange);
  }

  /** A large body that was answered promptly shows that the link is not slow. */
  noteAnswer({ stallDetector }: Watched): void {
    if (this.timeoutFactor > 1 && stallDetector.hasBytesInFlight && stallDetector.quietMs < this.stallMs / 2)
      this.timeoutFactor = 1;
  }

  // Time is counted in ticks, so that neither sleep nor a busy event loop looks like a stall.
  private tick(): void {
    if (this.watched.size === 0) return this.rest();
    const queueOf = sendQueues();
    const { timeoutFactor } = this;
    for (const exchange of this.watched.values()) {
      const { stallDetector, socket } = exchange;
      if (stallDetector.isStalledAfter(this.tickMs, timeoutFactor)) {
        if (stallDetector.hasBytesInFlight) this.timeoutFactor = Math.min(MAX_TIMEOUT_FACTOR, timeoutFactor * 2);
        exchange.stall();
      } else if (socket && stallDetector.hasBytesInFlight && stallDetector.quietMs >= this.stallMs / 4) {
        stallDetector.noteSendQueue(queueOf(socket));
      }
    }
  }

  private rest(): void {
    this.idleMs += this.tickMs;
    if (this.idleMs < IDLE_MS) return;
    clearInterval(this.timer);
    this.timer = undefined;
    this.onIdle();
  }
}
