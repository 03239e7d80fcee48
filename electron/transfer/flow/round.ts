const SHORTEST_ROUND_MS = 30;

/** Bytes that one connection moved: a `whole` request, or a stretch of steady `flow` within a long one. */
export interface Sample {
  kind: 'whole' | 'flow';
  bytes: number;
  startedAt: number;
  endedAt: number;
  /** The size of the request that they belong to. */
  requestBytes: number;
}

export interface Measure {
  /** Bytes a millisecond, over all connections. */
  rate: number;
  /** Means. */
  connections: number;
  requestBytes: number;
}

/** Measures throughput under one limit, as briefly as can be trusted. */
export class Round {
  private countedTo: number;
  private connectionMs = 0;
  private readonly sums = {
    whole: { samples: 0, bytes: 0, ms: 0, requestBytes: 0 },
    flow: { samples: 0, bytes: 0, ms: 0, requestBytes: 0 },
  };

  constructor(private readonly startedAt: number) {
    this.countedTo = startedAt;
  }

  /** Whether so long has passed unobserved that the round should begin again. */
  hasRested(now: number): boolean {
    return now - this.countedTo > SHORTEST_ROUND_MS;
  }

  /** This many connections have been in use since the last call. */
  count(running: number, now: number): void {
    this.connectionMs += running * (now - this.countedTo);
    this.countedTo = now;
  }

  /** Returns the measure once samples of one kind account for most of the connections' time. */
  add({ kind, bytes, startedAt, endedAt, requestBytes }: Sample, limit: number): Measure | undefined {
    if (kind === 'flow' && startedAt < this.startedAt) return undefined;
    const sum = this.sums[kind];
    sum.samples++;
    sum.bytes += bytes;
    sum.ms += endedAt - Math.max(startedAt, this.startedAt);
    sum.requestBytes += requestBytes;
    const elapsed = endedAt - this.startedAt;
    // The first requests to end are the lucky ones, so each connection must have had its turn.
    if (elapsed < SHORTEST_ROUND_MS || sum.ms < this.connectionMs / 2 || (kind === 'whole' && sum.samples < limit))
      return undefined;
    const connections = this.connectionMs / elapsed;
    // Flow gives one connection's speed, and so the throughput, long before a large request ends.
    const rate = kind === 'flow' ? (sum.bytes / sum.ms) * connections : sum.bytes / elapsed;
    return { rate, connections, requestBytes: sum.requestBytes / sum.samples };
  }
}
