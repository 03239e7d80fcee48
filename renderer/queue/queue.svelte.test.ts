import { expect, it } from 'vitest';
import { TASK_STATES, type QueueRow, type QueueSummary } from '../../electron/model/queue';
import { noneOf } from '../../electron/model/receipt';
import { app } from '../app.svelte';
import { queue } from './queue.svelte';
import { hasLinks } from './row-status';

const none = noneOf(TASK_STATES);

it('does not take a job’s row for the one file that is left unselected', () => {
  const ids = Array.from({ length: 2000 }, (_, index) => index + 1);
  app.summary = { counts: { ...none, ready: ids.length } } as QueueSummary;
  queue.selection.set(ids);
  expect(queue.selected).toBe('all');
  queue.selection.set([-1, ...ids.slice(0, -1)]);
  expect(queue.selected).toHaveLength(ids.length);
});

it('offers a job’s links if any of its files has one, whatever became of the first', () => {
  const job = (counts: object): QueueRow => ({ state: 'failed', job: { counts: { ...none, ...counts } } }) as QueueRow;
  expect([hasLinks(job({ failed: 1, uploaded: 9 })), hasLinks(job({ failed: 10 }))]).toEqual([true, false]);
});
