export const FIRST_CONNECTIONS = 4;
export const MOST_CONNECTIONS = 128;

/** What a request is worth besides its body, so that empty files count as work too. */
export const REQUEST_COST_BYTES = 16 * 2 ** 10;
const SHORTEST_ROUND_MS = 30;
/** A step up is sized so that, should it gain nothing, a request still takes no longer than this. */
const TOLERABLE_REQUEST_MS = 8_000;
const WORTHWHILE_GAIN = 1.2;
const HARMLESS_LOSS = 0.95;
const LONGEST_REST_ROUNDS = 64;
const BACK_OFF_PAUSE_MS = 1_000;

/** Some bytes that one connection moved, and the size of the request that they belong to. */
export interface Sample {
  bytes: number;
  startedAt: number;
  endedAt: number;
  requestBytes: number;
}

/**
 * Finds the fewest connections that give all the throughput there is, by trying: it measures a round, changes the limit,
 * measures again, and keeps the change only if it paid. Throughput is the speed of one connection times their number,
 * which can be known long before a large request ends.
 */
export class Tuner {
  limit: number;
  private running = 0;
  private round = newRound(0);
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
    // Idle time measures nothing, and neither do requests left over from a higher limit. One extra is a guest: see the pool.
    const isStale =
      this.running > this.limit + 1 || (this.running === 0 && now - this.round.countedTo > SHORTEST_ROUND_MS);
    if (isStale) this.round = newRound(now);
    else this.count(now);
    this.running = running;
  }

  observe({ bytes, startedAt, endedAt, requestBytes }: Sample): void {
    const { round } = this;
    if (startedAt < round.startedAt || this.running > this.limit + 1) return;
    this.count(endedAt);
    round.bytes += bytes;
    round.sampledMs += endedAt - startedAt;
    round.requestBytes += requestBytes;
    round.samples++;
    const elapsed = endedAt - round.startedAt;
    if (elapsed < SHORTEST_ROUND_MS || round.sampledMs < round.connectionMs / 2) return;

    const connections = round.connectionMs / elapsed;
    const speed = round.bytes / round.sampledMs;
    this.round = newRound(endedAt);
    // With too little to send, the limit was not what held things back.
    if (connections < this.limit / 2 && !this.trial) return;
    this.decide(speed * connections, round.requestBytes / round.samples / speed);
  }

  /** The store asked for less, or requests are timing out. */
  backOff(now: number): void {
    if (now - this.backedOffAt < BACK_OFF_PAUSE_MS) return;
    this.backedOffAt = now;
    this.limit = Math.ceil(Math.min(this.limit / 2, this.trial?.limit ?? Infinity));
    this.longestStep = 1.5;
    this.rest('up');
    this.round = newRound(now);
  }

  private count(now: number): void {
    this.round.connectionMs += this.running * (now - this.round.countedTo);
    this.round.countedTo = now;
  }

  private decide(rate: number, requestMs: number): void {
    if (this.trial) {
      const needed = this.direction === 'up' ? WORTHWHILE_GAIN : HARMLESS_LOSS;
      if (rate < this.trial.rate * needed) {
        this.limit = this.trial.limit;
        return this.turn();
      }
      if (this.direction === 'up') this.nextRest = 1;
    } else if (this.roundsToRest-- > 0 || this.round.startedAt - this.backedOffAt < BACK_OFF_PAUSE_MS) return;

    const step = Math.min(this.longestStep, Math.max(2, TOLERABLE_REQUEST_MS / requestMs));
    const next =
      this.direction === 'up'
        ? Math.min(this.ceiling, Math.ceil(this.limit * step))
        : Math.min(this.limit, Math.max(FIRST_CONNECTIONS, Math.floor(this.limit / 2)));
    if (next === this.limit) return this.turn();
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

interface Round {
  startedAt: number;
  countedTo: number;
  connectionMs: number;
  sampledMs: number;
  bytes: number;
  requestBytes: number;
  samples: number;
}

function newRound(now: number): Round {
  return { startedAt: now, countedTo: now, connectionMs: 0, sampledMs: 0, bytes: 0, requestBytes: 0, samples: 0 };
}
