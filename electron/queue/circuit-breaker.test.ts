import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Failure } from '../model/failure';
import { message } from '../model/messages';
import { CircuitBreaker } from './circuit-breaker';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const failure = (kind: Failure['kind'], code: string, status?: number): Failure => ({
  kind,
  code,
  status,
  message: message('failure.unexpected'),
});
const breakerOf = (retriesHolds: boolean) =>
  new CircuitBreaker({ unreachedMs: 1, offlineMs: 2, otherMs: 60_000, retriesHolds }, () => undefined);

test('a failure that outlasts its retries is the file’s own while other files get through', () => {
  const breaker = breakerOf(true);
  breaker.noteProgress();
  expect(breaker.affectsAll(failure('transient', 'ConnectionReset'))).toBe(false);
  vi.advanceTimersByTime(60_000);
  expect(breaker.affectsAll(failure('transient', 'ConnectionReset'))).toBe(true);
  expect(breaker.affectsAll(failure('throttled', 'SlowDown', 503))).toBe(true);
  expect(breaker.affectsAll(failure('transient', 'InternalError', 500))).toBe(false);
});

test.each([
  [true, 20],
  [false, 100],
])('when every file is denied and retriesHolds is %s, %i of 100 fail', (retriesHolds, failed) => {
  const breaker = breakerOf(retriesHolds);
  const verdicts = Array.from({ length: 100 }, () => breaker.affectsAll(failure('permanent', 'AccessDenied', 403)));
  expect(verdicts.filter((isHeld) => !isHeld)).toHaveLength(failed);
});

test.each([
  [failure('offline', 'DnsFailure'), true],
  [failure('account', 'NoSuchBucket', 404), true],
  [failure('account', 'InvalidAccessKeyId', 403), false],
  [failure('permanent', 'AccessDenied', 403), false],
])('a hold for $code tries again unasked: $1', (reason, triesAgain) => {
  const breaker = breakerOf(true);
  breaker.trip(reason);
  vi.advanceTimersByTime(3_600_000);
  expect(breaker.isTripped).toBe(!triesAgain);
});
