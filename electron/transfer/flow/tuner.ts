import { Round, type Measure, type Sample } from './round';

export const FIRST_CONNECTIONS = 4;
export const MOST_CONNECTIONS = 128;

/** What a request is worth besides its body, so that empty files count as work too. */
export const REQUEST_COST_BYTES = 16 * 2 ** 10;
/** A step up is sized so that, should it gain nothing, a request still ends this soon or moves this fast. */
const TOLERABLE_REQUEST_MS = 2_000;
const TOLERABLE_BYTES_PER_MS = 1_000;
const WORTHWHILE_GAIN = 1.2;
const HARMLESS_LOSS = 0.95;
const LONGEST_REST_ROUNDS = 64;
const BACK_OFF_PAUSE_MS = 1_000;

/**
 * Finds the fewest connections that give all the throughput there is, by trying: it measures a round, changes the limit,
 * measures again, and keeps the change only if it paid.
 */
export class Tuner {
  limit: number;
  private running = 0;
  private round = new Round(0);
  /** What to go back to if the present limit proves no better. */
  private trial: { limit: number; rate: number } | undefined;
  private direction: 'up' | 'down' = 'up';
  private longestStep = 8;
  private roundsToRest = 0;
  private nextRest = 1;
  private backedOffAt = -Infinity;

  constructor(private ceiling: number = MOST_CONNECTIONS) {
    this.limit = Math.min(FIRST_CONNECTIONS, ceiling);
  }

  setCeiling(ceiling: number): void {
    this.ceiling = ceiling;
    this.limit = Math.min(this.limit, ceiling);
    this.trial = undefined;
  }

  /** To be told whenever a request starts or ends. */
  setRunning(running: number, now: number): void {
    if (this.isDraining || (this.running === 0 && this.round.hasRested(now))) this.round = new Round(now);
    else this.round.count(this.running, now);
    this.running = running;
  }

  observe(sample: Sample, mayGrow = true): void {
    if (this.isDraining) return;
    this.round.count(this.running, sample.endedAt);
    const measure = this.round.add(sample, this.limit);
    if (!measure) return;
    this.round = new Round(sample.endedAt);
    // With too little to send, the limit was not what held things back.
    if (this.trial || measure.connections >= this.limit / 2) this.decide(measure, sample.endedAt, mayGrow);
  }

  /** The store asked for less, or requests are timing out. */
  backOff(now: number): void {
    if (now - this.backedOffAt < BACK_OFF_PAUSE_MS) return;
    this.backedOffAt = now;
    this.limit = Math.ceil(Math.min(this.limit / 2, this.trial?.limit ?? Infinity));
    this.longestStep = 1.5;
    this.rest('up');
    this.round = new Round(now);
  }

  /** Requests left over from a higher limit measure nothing. One extra may be the pool's guest. */
  private get isDraining(): boolean {
    return this.running > this.limit + 1;
  }

  private decide({ rate, connections, requestBytes }: Measure, now: number, mayGrow: boolean): void {
    if (this.trial) {
      const needed = this.direction === 'up' ? WORTHWHILE_GAIN : HARMLESS_LOSS;
      if (rate < this.trial.rate * needed) {
        this.limit = this.trial.limit;
        return this.turn();
      }
      if (this.direction === 'up') this.nextRest = 1;
    } else if (this.roundsToRest-- > 0 || now - this.backedOffAt < BACK_OFF_PAUSE_MS) return;

    const speed = rate / connections;
    const boldest = Math.max(2, (TOLERABLE_REQUEST_MS * speed) / requestBytes, speed / TOLERABLE_BYTES_PER_MS);
    const step = Math.min(this.longestStep, boldest);
    const next =
      this.direction === 'up'
        ? Math.min(this.ceiling, Math.ceil(this.limit * step))
        : Math.min(this.limit, Math.max(FIRST_CONNECTIONS, Math.floor(this.limit / 2)));
    if (next === this.limit || (next > this.limit && !mayGrow)) return this.turn();
    this.trial = { limit: this.limit, rate };
    this.limit = next;
  }

  private turn(): void {
    this.longestStep = Math.min(this.longestStep, 2);
    this.nextRest = Math.min(LONGEST_REST_ROUNDS, this.nextRest * 2);
    this.rest(this.direction === 'up' ? 'down' : 'up');
  }

  private rest(thenTry: 'up' | 'down'): void {
    this.trial = undefined;
    this.direction = thenTry;
    // Too many connections cost little and too few cost time, so fewer are tried less eagerly.
    this.roundsToRest = thenTry === 'down' ? this.nextRest * 4 : this.nextRest / 2;
  }
}
