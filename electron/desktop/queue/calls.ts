import { once } from 'node:events';
import { sep } from 'node:path';
import type { Handlers } from '../../model/ipc/call';
import type { queueCalls } from '../../model/ipc/queue';
import { CLEARED_STATES, type QueueSummary, type Rows } from '../../model/queue';
import type { Queue } from '../../queue/queue';
import type { Actions } from './actions';
import { archivedRows } from './archived-rows';
import { isWorking, type Changes } from './changes';
import type { Edits } from './edits';
import { undoneOf } from './job-end';
import { pageOf } from './job-rows';
import { previewRow, summarizeSelection } from './presenter';
import type { RowTasks } from './row-tasks';

export type RowHandlers = Handlers<Omit<typeof queueCalls, 'queue.add'>>;

/** What the handlers use of `WindowQueue`. */
interface Host {
  core: Queue;
  changes: Changes;
  rowTasks: RowTasks;
  actions: Actions;
  edits: Edits;
  act<Result>(action: () => Promise<Result>, rows?: Rows): Promise<Result>;
  summary(): QueueSummary;
  wake(): void;
}

/** Answers the page's calls that read rows or act on them. */
export function rowHandlers(host: Host): RowHandlers {
  const { core: queue, changes, rowTasks, actions, edits } = host;
  const { tasks } = queue.dependencies;

  /** Stopping everything does not wait for an Upload that is still working through its rows. */
  function stop<Result>(rows: Rows, action: () => Promise<Result>): Promise<Result> {
    if (rows === 'all') {
      actions.starting.abort();
      actions.starting = new AbortController();
    }
    return host.act(action, rows);
  }

  return {
    'queue.summary': () => host.summary(),
    'queue.page': async ({ view, offset, limit }) => {
      const order = await changes.order.of(view, isWorking(queue));
      return {
        total: order.ids.length,
        rows: pageOf(queue, changes.blocked, order, order.ids.slice(offset, offset + limit)),
      };
    },
    'queue.ids': async ({ view, from, to }) => {
      const { ids, jobs } = await changes.order.of(view, to !== undefined);
      // A range that passes an open job's row must not take in that job's files beyond the range.
      return to === from + 1 ? ids.slice(from, to) : ids.slice(from, to).filter((id) => !jobs.get(-id)?.isOpen);
    },
    'queue.indexOf': async ({ view, jobId }) => {
      const { ids, jobs } = await changes.order.of(view, false);
      return ids.indexOf(jobs.has(jobId) ? -jobId : ((await tasks.ids({ jobId }))[0] ?? 0));
    },
    'queue.selection': async ({ rows }) =>
      summarizeSelection(queue, rows === 'all' ? rows : await rowTasks.taskIds(rows)),
    'queue.preview': ({ id }) => previewRow(queue, id),
    'queue.undoneOf': ({ jobId }) => undoneOf(queue, jobId, () => once(changes, 'change')),
    'queue.archived': () => archivedRows(queue.dependencies),
    'queue.edit': ({ rows, patch }) => host.act(() => edits.edit(rows, patch), rows),
    'queue.rename': ({ rows, name }) => host.act(() => edits.rename(rows, name), rows),
    'queue.upload': ({ rows, view }) => {
      const { signal } = actions.starting;
      return host.act(() => actions.upload(rows, view, signal), rows);
    },
    'queue.pause': ({ rows }) => stop(rows, () => actions.pause(rows)),
    'queue.resume': ({ rows }) => host.act(() => actions.resume(rows), rows),
    'queue.cancel': ({ rows }) => stop(rows, () => actions.cancel(rows)),
    'queue.cancelJob': ({ jobId }) => host.act(async () => actions.cancel(await tasks.ids({ jobId }))),
    'queue.retry': ({ rows }) => host.act(() => actions.retry(rows), rows),
    'queue.remove': ({ rows }) => stop(rows, () => actions.remove(rows)),
    'queue.moveToFront': ({ rows }) => host.act(() => actions.moveToFront(rows), rows),
    'queue.secretsIn': ({ folder }) => tasks.ids({ secretBelow: folder + sep, states: ['ready'] }),
    'queue.allowSecret': ({ rows }) => host.act(() => actions.allowSecret(rows), rows),
    'queue.answerConflict': ({ rows, answer }) => host.act(() => edits.answerConflict(rows, answer), rows),
    'queue.clearFinished': () => host.act(async () => void (await actions.remove('all', CLEARED_STATES))),
    'queue.takeBack': (which) =>
      host.act(async () =>
        edits.takeBack('rows' in which ? which.rows : await tasks.ids({ ...which, states: ['queued'] })),
      ),
    'queue.undo': () => host.act(() => actions.undoLast()),
    'queue.wake': () => host.wake(),
  };
}
