import { expect, test } from 'vitest';
import { ConnectionPool, type Slot, type Traffic } from './connection-pool';

function requests(pool: ConnectionPool, traffic: Traffic, count: number, signal = new AbortController().signal) {
  const granted: Slot[] = [];
  for (let index = 0; index < count; index++) {
    pool.acquire(traffic, 1, signal).then(
      (slot) => granted.push(slot),
      () => undefined,
    );
  }
  return granted;
}

const settle = () => new Promise(setImmediate);

test('small files get in at once behind a large one, and end up with half the connections', async () => {
  const pool = new ConnectionPool();
  const parts = requests(pool, 'bulk', 20);
  const small = requests(pool, 'light', 20);
  await settle();
  expect([parts.length, small.length]).toEqual([4, 1]);
  for (const part of parts.splice(0)) part.release(false);
  await settle();
  expect([parts.length, small.length]).toEqual([2, 2]);
});

test('an account’s cap holds even for them', async () => {
  const pool = new ConnectionPool();
  pool.setCeiling(2);
  requests(pool, 'bulk', 5);
  requests(pool, 'light', 5);
  await settle();
  expect(pool.running).toBe(2);
});

test('a stopped file gives up its place in line', async () => {
  const pool = new ConnectionPool();
  pool.setCeiling(1);
  const stop = new AbortController();
  const stopped = requests(pool, 'light', 5, stop.signal);
  const next = requests(pool, 'light', 1);
  await settle();
  stop.abort();
  stopped[0]?.release(false);
  await settle();
  expect([stopped.length, next.length]).toEqual([1, 1]);
});
