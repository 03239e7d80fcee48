import { expect, onTestFinished, test, vi } from 'vitest';
import { ConnectionPool, type Slot } from './connection-pool';
import { EventLoopLoad } from './event-loop-load';

const KINDS = { tiny: ['file', 4096], photo: ['file', 2 ** 21], part: ['part', 2 ** 23] } as const;

function requests(
  pool: ConnectionPool,
  kind: keyof typeof KINDS,
  count: number,
  signal = new AbortController().signal,
) {
  const granted: Slot[] = [];
  for (let index = 0; index < count; index++) {
    pool.acquire(...KINDS[kind], signal).then(
      (slot) => granted.push(slot),
      () => undefined,
    );
  }
  return granted;
}

const settle = () => new Promise(setImmediate);

test('photos get in at once behind a large one, and end up with half the connections', async () => {
  const pool = new ConnectionPool();
  const parts = requests(pool, 'part', 20);
  const small = requests(pool, 'photo', 20);
  await settle();
  expect([parts.length, small.length]).toEqual([4, 1]);
  for (const part of parts.splice(0)) part.release(false);
  await settle();
  expect([parts.length, small.length]).toEqual([2, 2]);
});

test('a large file does not wait behind the parts of a huge one', async () => {
  const pool = new ConnectionPool();
  const huge = requests(pool, 'part', 60);
  const large = requests(pool, 'part', 5);
  await settle();
  for (const part of huge.splice(0)) part.release(false);
  await settle();
  expect([huge.length, large.length]).toEqual([2, 2]);
});

test('tiny files have connections of their own, and earn none for photos', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const pool = new ConnectionPool();
  const parts = requests(pool, 'part', 20);
  const tiny = requests(pool, 'tiny', 1000);
  for (let wave = 0; wave < 4; wave++) {
    await settle();
    vi.advanceTimersByTime(40);
    for (const slot of tiny.splice(0)) slot.release(true);
  }
  const photos = requests(pool, 'photo', 20);
  for (const part of parts.splice(0)) part.release(false);
  await settle();
  expect(tiny.length).toBeGreaterThanOrEqual(64);
  expect(photos.length + parts.length).toBe(4);
});

test.each([
  [64, 10],
  [128, 40],
])('a busy thread opens %i connections for tiny files that take %i ms', async (connections, ms) => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const load = vi.spyOn(EventLoopLoad.prototype, 'read').mockReturnValue(1);
  onTestFinished(() => {
    vi.useRealTimers();
    load.mockRestore();
  });
  const pool = new ConnectionPool();
  const tiny = requests(pool, 'tiny', 5000);
  let most = 0;
  for (let wave = 0; wave < 20; wave++) {
    await settle();
    most = Math.max(most, tiny.length);
    vi.advanceTimersByTime(ms);
    for (const slot of tiny.splice(0)) slot.release(true);
  }
  expect(most).toBe(connections);
});

test('an account’s cap holds even for them', async () => {
  const pool = new ConnectionPool();
  pool.setCeiling(2);
  requests(pool, 'part', 5);
  requests(pool, 'tiny', 5);
  await settle();
  expect(pool.running).toBe(2);
});

test('a stopped file gives up its place in line', async () => {
  const pool = new ConnectionPool();
  pool.setCeiling(1);
  const stop = new AbortController();
  const stopped = requests(pool, 'tiny', 5, stop.signal);
  const next = requests(pool, 'tiny', 1);
  await settle();
  stop.abort();
  stopped[0]?.release(false);
  await settle();
  expect([stopped.length, next.length]).toEqual([1, 1]);
});
