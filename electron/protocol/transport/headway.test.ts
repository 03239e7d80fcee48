import { expect, test } from 'vitest';
import { Headway } from './headway';

const MiB = 2 ** 20;

/** The second at which a request is given up, if that is within two hours. */
function stallsAt(eachSecond, { patience, doubt = 1 } = {}) {
  const headway = new Headway(30_000, patience);
  for (let second = 1; second <= 7200; second++) {
    eachSecond(headway, second);
    if (headway.isStalledAfter(1000, doubt)) return second;
  }
  return undefined;
}

test('a trickle is a stall, and a modem is not', () => {
  expect(stallsAt((headway) => (headway.sent += 100))).toBe(31);
  expect(stallsAt((headway) => (headway.sent += 1000))).toBeUndefined();
});

test('silence after a body that went quickly ends after one period, or more once that has happened before', () => {
  const atOnce = (headway) => (headway.sent = 8 * MiB);
  expect([stallsAt(atOnce), stallsAt(atOnce, { doubt: 4 })]).toEqual([33, 123]);
});

test('the buffered end of a slow body gets as long again as its start took', () => {
  const slowly = (headway, second) => (headway.sent = Math.min(8, 4 + Math.floor(second / 20)) * MiB);
  expect(stallsAt(slowly)).toBe(80 + 30 + 80 + 1);
});

test('a send queue that drains is headway', () => {
  const draining = (headway, second) => {
    headway.sent = 4 * MiB;
    headway.noteSendQueue(4 * MiB - Math.min(second, 1000) * 4000);
  };
  expect(stallsAt(draining)).toBeGreaterThan(1000);
});

test('long work may be silent for minutes, and goes on for an hour on blanks', () => {
  expect(stallsAt(() => {}, { patience: 6 })).toBe(181);
  expect(stallsAt((headway, second) => (headway.received = Math.floor(second / 10)), { patience: 6 })).toBe(3610);
});
