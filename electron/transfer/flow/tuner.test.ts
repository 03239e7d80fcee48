import { describe, expect, test } from 'vitest';
import { REQUEST_COST_BYTES, Tuner } from './tuner';

const MiB = 2 ** 20;

interface Link {
  delayMs: number;
  /** MiB a second. */
  perConnection: number;
  total: number;
}

/** Runs waves of equal requests over a model of a link, in simulated time. Returns each wave's connections and length. */
function simulate(tuner: Tuner, link: Link, requestBytes: number, waves: number, from = 0) {
  const seen = [];
  for (let now = from, wave = 0; wave < waves; wave++) {
    const connections = tuner.limit;
    const speed = (Math.min(link.perConnection, link.total / connections) * MiB) / 1000;
    const [startedAt, ms] = [now, link.delayMs + requestBytes / speed];
    tuner.setRunning(connections, startedAt);
    now += ms;
    const bytes = requestBytes + REQUEST_COST_BYTES;
    for (let request = 0; request < connections; request++) {
      tuner.observe({ kind: 'whole', bytes, startedAt, endedAt: now, requestBytes: bytes });
    }
    tuner.setRunning(0, now);
    seen.push({ connections, ms, endedAt: now });
  }
  return seen;
}

function usual(waves: { connections: number }[]): number {
  return waves.map(({ connections }) => connections).sort((a, b) => a - b)[waves.length >> 1]!;
}

const FAR = { delayMs: 40, perConnection: 8, total: Infinity };

describe('the connection tuner', () => {
  test.each([4096, 8 * MiB])('reaches the most connections in two steps on a long link, for %i bytes', (size) => {
    const waves = simulate(new Tuner(), FAR, size, 100);
    expect([...new Set(waves.slice(0, 4).map(({ connections }) => connections))]).toEqual([4, 32, 128]);
    expect(usual(waves)).toBe(128);
  });

  test('stays at few connections on a slow shared link, and never tries many', () => {
    const waves = simulate(new Tuner(), { delayMs: 20, perConnection: 8, total: 1 }, 8 * MiB, 200);
    expect(usual(waves)).toBe(4);
    expect(Math.max(...waves.map(({ connections }) => connections))).toBe(8);
  });

  test('is not fooled by a link that serves its connections in turn, so that the first to end are quick', () => {
    const tuner = new Tuner();
    const [bytes, turnMs] = [256 * 1024, 250];
    const line: number[] = [];
    const limits = [];
    for (let now = 0; now < 1000 * turnMs; limits.push({ connections: tuner.limit })) {
      while (line.length < tuner.limit) tuner.setRunning(line.push(now), now);
      now += turnMs;
      tuner.observe({ kind: 'whole', bytes, startedAt: line.shift()!, endedAt: now, requestBytes: bytes });
      tuner.setRunning(line.length, now);
    }
    expect(usual(limits)).toBe(4);
    expect(Math.max(...limits.map(({ connections }) => connections))).toBe(8);
  });

  test('does not wait for a large request to end', () => {
    const tuner = new Tuner();
    tuner.setRunning(4, 0);
    const flow = { kind: 'flow', bytes: 2 * MiB, startedAt: 50, endedAt: 300, requestBytes: 8 * MiB } as const;
    for (let connection = 0; connection < 4; connection++) tuner.observe(flow);
    expect(tuner.limit).toBe(32);
  });

  test('settles near the fewest connections that fill a link', () => {
    const waves = simulate(new Tuner(), { delayMs: 10, perConnection: 8, total: 100 }, 8 * MiB, 200);
    expect(usual(waves)).toBe(16);
  });

  test('finds a link that has become faster', () => {
    const tuner = new Tuner();
    const slow = simulate(tuner, { ...FAR, total: 1 }, 64 * 1024, 300);
    const fast = simulate(tuner, FAR, 64 * 1024, 900, slow.at(-1)?.endedAt);
    expect(usual(slow)).toBe(4);
    expect(usual(fast)).toBe(128);
  });

  test('keeps to a cap', () => {
    const waves = simulate(new Tuner(6), FAR, 4096, 100);
    expect(Math.max(...waves.map(({ connections }) => connections))).toBe(6);
  });

  test('halves once for a burst of SlowDown replies, then recovers in small steps', () => {
    const tuner = new Tuner();
    const now = simulate(tuner, FAR, 4096, 5).at(-1)!.endedAt;
    for (let reply = 0; reply < 50; reply++) tuner.backOff(now + reply);
    expect(tuner.limit).toBe(64);
    const steps = new Set(simulate(tuner, FAR, 4096, 30, now + 50).map(({ connections }) => connections));
    expect([...steps]).toEqual([64, 96, 128]);
  });
});
