import { performance } from 'node:perf_hooks';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EventLoopLoad } from './event-loop-load';

function loadAfter(...periods: [activeMs: number, idleMs: number][]): number {
  let [active, idle] = [0, 0];
  const spy = vi.spyOn(performance, 'eventLoopUtilization').mockImplementation((since) => {
    const change = { active: active - (since?.active ?? 0), idle: idle - (since?.idle ?? 0) };
    return { ...change, utilization: change.active / (change.active + change.idle) || 0 };
  });
  onTestFinished(() => spy.mockRestore());
  const load = new EventLoopLoad();
  for (const [activeMs, idleMs] of periods) {
    active += activeMs;
    idle += idleMs;
    load.read();
  }
  return load.read();
}

test('a short wait leaves a busy thread busy, and a long one does not', () => {
  expect(loadAfter([1000, 0], [0, 15])).toBeGreaterThan(0.9);
  expect(loadAfter([1000, 0], [0, 300])).toBeLessThan(0.2);
});

test('a runtime that measures nothing has no load', () => {
  expect(loadAfter([0, 0])).toBe(0);
});
