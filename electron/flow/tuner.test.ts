import { describe, expect, test } from 'vitest';
import { SampleWindow } from './sample-window';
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
      tuner.observe({ bytes, startedAt, endedAt: now });
    }
    tuner.setRunning(0, now);
    seen.push({ connections, ms, endedAt: now });
  }
  return seen;
}

function usual(waves: { connections: number }[]): number {
  return waves.map(({ connections }) => connections).sort((a, b) => a - b)[waves.length >> 1]!;
}

/** Reads endless requests of 8 MiB every 50 ms. For the first half second they seem `glare` times as fast as they are. */
function sampler(link: Link, ms: number, glare = 1, tuner = new Tuner()): number[] {
  const limits = [];
  let totalBytes = 0;
  for (let at = 0; at < ms; at += 50) {
    tuner.setRunning(tuner.limit, at);
    const speed = (Math.min(link.perConnection, link.total / tuner.limit) * MiB) / 1000;
    totalBytes += speed * tuner.limit * 50;
    const speeds = Array(tuner.limit).fill(at < 500 ? speed * glare : speed);
    tuner.read({ at: at + 50, totalBytes, endedRequests: 0, speeds, requestBytes: 8 * MiB });
    if (tuner.limit !== limits.at(-1)) limits.push(tuner.limit);
  }
  return limits;
}

const FAR = { delayMs: 40, perConnection: 8, total: Infinity };

describe('the connection tuner', () => {
  test.each([4096, 8 * MiB])('reaches the most connections in two steps on a long link, for %i bytes', (size) => {
    const waves = simulate(new Tuner(), FAR, size, 100);
    expect([...new Set(waves.slice(0, 4).map(({ connections }) => connections))]).toEqual([4, 64, 128]);
    expect(usual(waves)).toBe(128);
  });

  test('stays at few connections on a slow shared link, and never tries many', () => {
    const waves = simulate(new Tuner(), { delayMs: 20, perConnection: 8, total: 1 }, 8 * MiB, 200);
    expect(usual(waves)).toBe(4);
    expect(Math.max(...waves.map(({ connections }) => connections))).toBe(6);
  });

  test('is not fooled by a link that serves its connections in turn, so that the first to end are quick', () => {
    const tuner = new Tuner();
    const [bytes, turnMs] = [256 * 1024, 250];
    const requestClass: number[] = [];
    const limits = [];
    for (let now = 0; now < 1000 * turnMs; limits.push({ connections: tuner.limit })) {
      while (requestClass.length < tuner.limit) tuner.setRunning(requestClass.push(now), now);
      now += turnMs;
      tuner.observe({ bytes, startedAt: requestClass.shift()!, endedAt: now });
      tuner.setRunning(requestClass.length, now);
    }
    expect(usual(limits)).toBe(4);
    expect(Math.max(...limits.map(({ connections }) => connections))).toBe(8);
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

  test('adds no more connections than its thread has time for, and goes on when it has more', () => {
    let threadCeiling = 64;
    const tuner = new Tuner(128, () => threadCeiling);
    const busy = simulate(tuner, FAR, 4096, 100);
    expect([...new Set(busy.map(({ connections }) => connections))]).toEqual([4, 64]);
    threadCeiling = Infinity;
    expect(simulate(tuner, FAR, 4096, 2, busy.at(-1)!.endedAt).at(-1)?.connections).toBe(128);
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

describe('with requests too long to wait for', () => {
  test.each([1, 4])('leaps to the most connections, and stays there, when they seem %i times as fast', (glare) => {
    expect(sampler(FAR, 100, glare)).toEqual([64, 128]);
    expect(sampler(FAR, 8000, glare)).toEqual([64, 128]);
  });

  test('leaps no further than its thread has time for', () => {
    expect(sampler(FAR, 8000, 1, new Tuner(128, () => 16))).toEqual([16]);
  });

  test('takes back a leap that only shared the link out', () => {
    expect(sampler({ ...FAR, perConnection: 100, total: 110 }, 20_000).slice(0, 7)).toEqual([64, 32, 16, 8, 4, 8, 4]);
  });

  test('makes no leap on a slow link', () => {
    expect(sampler({ ...FAR, total: 1 }, 25_000, 4)).toEqual([4, 6, 4]);
  });

  test('climbs where each connection is slow but more of them help', () => {
    expect(sampler({ ...FAR, perConnection: 0.2 }, 70_000)).toEqual([4, 6, 12, 24, 48, 96, 128]);
  });

  test('judges requests of some hundred kilobytes once each connection has had three', () => {
    const round = new SampleWindow(0);
    const read = (at: number, endedRequests: number) => {
      round.count(4, at);
      return round.addReading(
        { at, endedRequests, totalBytes: endedRequests * 200_000, speeds: [], requestBytes: 200_000 },
        4,
      )?.rate;
    };
    expect([read(0, 0), read(100, 8), read(150, 12)]).toEqual([undefined, undefined, 16_000]);
  });

  test('does not take a bunch of requests that end together for a burst of speed', () => {
    const round = SampleWindow.whileRunning(0);
    const end = (startedAt: number, endedAt: number) => {
      round.count(4, endedAt);
      return round.addSample({ bytes: 8000, startedAt, endedAt }, 4)?.rate;
    };
    expect([100, 150, 200, 250].map((endedAt) => end(endedAt - 8000, endedAt))).toEqual(Array(4).fill(undefined));
    expect([end(100, 8100), end(150, 8150)]).toEqual([undefined, 4]);
  });
});

test('what it has learnt goes stale in a long pause, and not while it works', () => {
  const tuner = new Tuner();
  tuner.setRunning(1, 0);
  expect(tuner.isStale(60_000)).toBe(false);
  tuner.setRunning(0, 60_000);
  expect([tuner.isStale(70_000), tuner.isStale(90_000)]).toEqual([false, true]);
  tuner.backOff(90_000);
  expect([tuner.isStale(150_000), tuner.isStale(400_000)]).toEqual([false, true]);
});
