import { SampleWindow, type Measure, type Reading, type Sample } from './sample-window';

export const FIRST_CONNECTIONS = 4;
export const MOST_CONNECTIONS = 128;

/** What a request is worth besides its body, so that empty files count as work too. */
export const REQUEST_COST_BYTES = 16 * 2 ** 10;
/** A step up is sized so that, should it gain nothing, a request still ends this soon or moves this fast. */
const TOLERABLE_REQUEST_MS = 2_000;
const TOLERABLE_BYTES_PER_MS = 500;
const LONGEST_STEP = 16;
/** Requests that end sooner than this fill a sample window quickly, so the limit is not raised ahead of it. */
const QUICK_REQUEST_MS = 150;
const SHORTEST_EARLY_STEP = 4;
const SHORTEST_STEP = 1.5;
/** Connections that keep this much of their speed after a step up show that the link has room for more. */
const KEPT_SPEED = 0.5;
const WORTHWHILE_GAIN = 1.2;
const HARMLESS_LOSS = 0.95;
const LONGEST_REST_WINDOWS = 64;
const BACK_OFF_PAUSE_MS = 1_000;
/** After a longer idle time the files and the network may have changed, so tuning starts again. */
const MEMORY_MS = 20_000;
/** For this long after a back-off, idle time does not restart the tuning. */
const BACK_OFF_MEMORY_MS = 300_000;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[(values.length - 1) >> 1] ?? 0;
}

/**
 * Finds the fewest connections that give full throughput: it measures a sample window, changes the limit,
 * measures again, and keeps a rise only if throughput grew, and a cut only if throughput held.
 */
export class Tuner {
  limit: number;
  private running = 0;
  private window = new SampleWindow(0);
  /** What to go back to if the present limit proves no better. */
  private trial: { limit: number; rate: number } | undefined;
  /**
   * One connection's speed before the last early rise, until a whole window has been measured. Too rough to serve as a
   * trial.
   */
  private speedBeforeEarlyRise: number | undefined;
  private direction: 'up' | 'down' = 'up';
  private longestStep = LONGEST_STEP;
  private windowsToRest = 0;
  private nextRest = 1;
  private backedOffAt = -Infinity;

  constructor(
    private ceiling: number = MOST_CONNECTIONS,
    /** How many connections the thread has time for now. It stops a rise, and forces no cut. */
    private readonly threadCeiling = (): number => Infinity,
  ) {
    this.limit = Math.min(FIRST_CONNECTIONS, ceiling);
  }

  setCeiling(ceiling: number): void {
    this.ceiling = ceiling;
    this.limit = Math.min(this.limit, ceiling);
    this.trial = undefined;
  }

  /** Whether what it has learnt is too old to go by. */
  isStale(now: number): boolean {
    const hasBackedOff = now - this.backedOffAt < BACK_OFF_MEMORY_MS;
    return this.running === 0 && !hasBackedOff && this.window.idleMs(now) > MEMORY_MS;
  }

  /** To be told whenever a request starts or ends. */
  setRunning(running: number, now: number): void {
    if (this.isDraining) this.window = SampleWindow.whileRunning(now);
    else if (this.running === 0 && this.window.hasIdled(now)) this.window = new SampleWindow(now);
    else this.window.count(this.running, now);
    this.running = running;
  }

  observe(sample: Sample, mayGrow = true): void {
    if (this.isDraining) return;
    this.window.count(this.running, sample.endedAt);
    const measure = this.window.addSample(sample, this.limit);
    if (!measure) return;
    this.window = new SampleWindow(sample.endedAt);
    this.decide(measure, sample.endedAt, mayGrow);
  }

  read(reading: Reading, mayGrow = true): void {
    if (this.isDraining) return;
    this.window.count(this.running, reading.at);
    const { limit } = this;
    const measure = this.window.addReading(reading, limit);
    if (measure) this.decide(measure, reading.at, mayGrow);
    else if (mayGrow) this.raiseEarly(reading);
    // New connections begin by filling buffers, so after a change the count waits for the next reading.
    if (this.limit !== limit) this.window = SampleWindow.whileRunning(reading.at);
    else if (measure) this.window = SampleWindow.whileRunning(reading.at, reading);
  }

  /** The store asked for less, or requests are timing out. */
  backOff(now: number): void {
    if (now - this.backedOffAt < BACK_OFF_PAUSE_MS) return;
    this.backedOffAt = now;
    this.limit = Math.ceil(Math.min(this.limit / 2, this.trial?.limit ?? Infinity));
    this.longestStep = SHORTEST_STEP;
    this.speedBeforeEarlyRise = undefined;
    this.rest('up');
    this.window = SampleWindow.whileRunning(now);
  }

  /** While requests from a higher limit still run, nothing is measured. The pool may always run one above the limit. */
  private get isDraining(): boolean {
    return this.running > this.limit + 1;
  }

  /** Raises the limit before the window ends, if most connections are fast and no change has yet been undone. */
  private raiseEarly({ speeds, requestBytes }: Reading): void {
    const ceiling = Math.min(this.ceiling, this.threadCeiling());
    if (this.longestStep < LONGEST_STEP || speeds.length < this.limit * 0.75) return;
    if (requestBytes / median(speeds) < QUICK_REQUEST_MS) return;
    // While a receiver's buffer grows, a connection seems several times as fast as it is. No step needs more than this.
    const speed = Math.min(median(speeds), LONGEST_STEP * TOLERABLE_BYTES_PER_MS);
    const step = speed / TOLERABLE_BYTES_PER_MS;
    const speedBefore = this.speedBeforeEarlyRise ?? (this.trial ? this.trial.rate / this.trial.limit : 0);
    if (step < SHORTEST_EARLY_STEP || speed < speedBefore * KEPT_SPEED || this.limit >= ceiling) return;
    // The speed is too rough to tell 55 from 64.
    this.limit = Math.min(ceiling, this.limit * 2 ** Math.round(Math.log2(step)));
    this.speedBeforeEarlyRise = speed;
    this.trial = undefined;
  }

  private decide({ rate, connections, requestBytes }: Measure, now: number, mayGrow: boolean): void {
    const threadCeiling = this.threadCeiling();
    // The thread set this pace, so it says nothing about the link.
    if (this.limit >= threadCeiling) return;
    // With too little to send, the limit was not what held things back.
    if (!this.trial && connections < this.limit / 2) return;
    const speed = rate / connections;
    if (this.speedBeforeEarlyRise && speed < this.speedBeforeEarlyRise * KEPT_SPEED) {
      this.direction = 'down';
      this.longestStep = 2;
    }
    this.speedBeforeEarlyRise = undefined;
    if (this.trial) {
      const needed = this.direction === 'up' ? WORTHWHILE_GAIN : HARMLESS_LOSS;
      if (rate < this.trial.rate * needed) {
        this.limit = this.trial.limit;
        return this.reverse();
      }
      if (this.direction === 'up') this.nextRest = 1;
    } else if (this.windowsToRest-- > 0 || now - this.backedOffAt < BACK_OFF_PAUSE_MS) return;

    const tolerable = Math.max((TOLERABLE_REQUEST_MS * speed) / requestBytes, speed / TOLERABLE_BYTES_PER_MS);
    const step = Math.min(this.longestStep, Math.max(tolerable, this.trial ? 2 : SHORTEST_STEP));
    const next =
      this.direction === 'up'
        ? Math.min(this.ceiling, threadCeiling, Math.ceil(this.limit * step))
        : Math.min(this.limit, Math.max(FIRST_CONNECTIONS, Math.floor(this.limit / 2)));
    if (next === this.limit || (next > this.limit && !mayGrow)) return this.reverse();
    this.trial = { limit: this.limit, rate };
    this.limit = next;
  }

  private reverse(): void {
    this.longestStep = Math.min(this.longestStep, 2);
    this.nextRest = Math.min(LONGEST_REST_WINDOWS, this.nextRest * 2);
    this.rest(this.direction === 'up' && this.limit > FIRST_CONNECTIONS ? 'down' : 'up');
  }

  private rest(thenTry: 'up' | 'down'): void {
    this.trial = undefined;
    this.direction = thenTry;
    // Too many connections cost little and too few cost time, so fewer are tried less eagerly.
    this.windowsToRest = thenTry === 'down' ? this.nextRest * 4 : this.nextRest / 2;
  }
}
