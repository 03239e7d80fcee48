import { EventEmitter, once } from 'node:events';
import { sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { LinkTarget } from '../../app/links';
import { Disk } from '../../disk/disk';
import { rootsOf } from '../../disk/roots';
import { inChunks } from '../../flow/in-chunks';
import type { Destination } from '../../model/account';
import { failureOf, type Failure } from '../../model/failure';
import type { Handlers } from '../../model/ipc/call';
import type { queueCalls } from '../../model/ipc/queue';
import type { JobSpec, SyncSpec } from '../../model/job';
import { type Message } from '../../model/messages';
import type { UploadOptions } from '../../model/options/schema';
import { FINISHED_STATES, type QueueRow, type QueueSummary, type Rows } from '../../model/queue';
import type { Services } from '../../operations/dependencies';
import type { RetryBudget } from '../../queue/circuit-breaker';
import { Queue } from '../../queue/queue';
import type { Syncs } from '../../queue/syncs';
import { log } from '../../store/log';
import { WINDOW_QUEUE } from '../../store/task-reader';
import { TaskTable } from '../../store/tasks';
import { ActionOrder } from './action-order';
import { Actions } from './actions';
import { archivedRows } from './archived-rows';
import { BlockedRows } from './blocked-rows';
import { Edits } from './edits';
import { undoneOf } from './job-end';
import { pageOf } from './job-rows';
import { linkTargetsOf, previewRow, rowsOf, summarizeSelection } from './presenter';
import { forgetMissingBuckets } from './missing-buckets';
import { RowOrder } from './row-order';
import { RowTasks } from './row-tasks';
import { finishRowsStoredLater } from './stored-later';
import { Undo } from './undo';

/** A short outage is not shown. After that the window says that it is offline, and keeps trying. */
const RETRY_BUDGET: RetryBudget = { unreachedMs: 2_000, offlineMs: 5_000, otherMs: 120_000, waits: true };
const NOTIFY_SOON_MS = 10;
/** Each notice redraws the window, which without a GPU takes processor time from the upload. */
const NOTIFY_EVERY_MS = 500;
const LAST_SWEEP_MS = 2_000;

/** The window's queue: the person's actions on it, and news of its changes. */
export class WindowQueue {
  readonly handlers: Handlers<Omit<typeof queueCalls, 'queue.add'>>;
  readonly tasks: TaskTable;
  /** The job that the person added last. */
  newest: { id: number; at: number } | undefined;
  private readonly queue: Queue;
  private readonly order: RowOrder;
  private readonly undo: Undo;
  private readonly events = new EventEmitter<{ change: [QueueSummary]; note: [Message[]] }>();
  private timer: NodeJS.Timeout | undefined;
  private notifiedAt = 0;
  private readonly actionOrder = new ActionOrder();
  private readonly rowTasks: RowTasks;
  private readonly actions: Actions;
  private readonly edits: Edits;
  private readonly blocked: BlockedRows;
  private isBackground = false;
  private starting = new AbortController();
  private planningFailure: Failure | undefined;
  private isClosed = false;

  constructor(private readonly services: Services & { bundles: string }) {
    const { local, accounts } = services;
    this.tasks = new TaskTable(local.database, WINDOW_QUEUE);
    this.undo = new Undo(this.tasks, () => this.inBackground(() => this.undo.forget()));
    this.queue = new Queue(services, this.tasks, new Disk(services.bundles), {
      isUnattended: false,
      retryBudget: RETRY_BUDGET,
      // A command's accounts have their keys in its environment, so it cleans up after itself.
      cleansUpFor: (id) => local.accounts.list().some((account) => account.id === id),
      review: (step) => {
        if (step.notes?.length && !this.isBackground) this.events.emit('note', step.notes);
        return step;
      },
      onSaved: (results) => {
        if (results.some(({ task }) => !task.reason)) this.isBackground = false;
        finishRowsStoredLater(this.queue.dependencies, results);
        this.changed('states');
      },
      onChange: () => this.notify({ atOnce: !this.isWorking }),
      onTasks: (isFirstOrLast) => this.changed('rows', { atOnce: isFirstOrLast }),
    });
    this.rowTasks = new RowTasks(this.tasks, this.queue.engine, this.actionOrder, () => this.changed('states'));
    this.edits = new Edits(this.queue, this.rowTasks, this.undo);
    this.actions = new Actions(this.queue, this.rowTasks, this.undo, (spec, destinationId) =>
      this.beginJob(spec, destinationId === null ? undefined : local.shared.destination(destinationId)),
    );
    this.blocked = new BlockedRows(this.queue.dependencies, (freed) => {
      if (freed.length > 0) this.inBackground(() => this.actions.startFreed(freed));
      this.order.invalidate('states');
      this.notify({ atOnce: true });
    });
    this.order = new RowOrder(this.tasks, this.blocked, () => this.notify());
    this.handlers = this.makeHandlers();

    const { engine } = this.queue;
    this.queue.syncs.onChange(() => this.changed('rows'));
    engine.setRateLimit(local.settings.get().rateLimit);
    local.settings.onChange(({ rateLimit }) => {
      engine.setRateLimit(rateLimit);
      this.blocked.invalidate('rows');
      this.notify();
    });
    accounts.onChange(() => this.inBackground(() => Promise.resolve()));
    engine.refresh();
    this.resumePlanning();
    this.inBackground(() => this.undo.forgetLeftovers());
  }

  /** Resolves with the job's id once it is on record. Its rows follow. */
  addJob(spec: JobSpec, destination?: Destination, { startsAtOnce = false } = {}): Promise<number> {
    // It waits its turn, so that an earlier action on all rows does not take in these.
    return this.actionOrder.run(() => {
      this.tasks.jobs.clear();
      return this.beginJob(spec, destination, startsAtOnce);
    }, []);
  }

  async add(
    paths: string[],
    placement: { destination?: Destination; options?: UploadOptions; name?: string } = {},
  ): Promise<number | undefined> {
    const { destination, options, name } = placement;
    const roots = rootsOf(paths.filter(Boolean), name);
    const given = options && { options: { values: options }, ignoresRules: true };
    return roots.length > 0 ? this.addJob({ kind: 'upload', roots, ...given }, destination) : undefined;
  }

  /** A synced folder's job, which the list does not scroll to. Without `starts`, it waits for `syncs.start`. */
  async beginSync(
    spec: SyncSpec,
    destination: Destination,
    { starts }: { starts: boolean },
  ): Promise<ReturnType<Queue['add']>> {
    const added = await this.actionOrder.run(() => {
      if (!this.isWorking) this.isBackground = true;
      this.tasks.jobs.clear();
      return this.queue.add(spec, destination, starts);
    }, []);
    this.watchPlanning(added.planned);
    this.notify();
    return added;
  }

  dropJob(jobId: number): Promise<void> {
    return this.act(() => this.actions.dropJob(jobId), [-jobId]);
  }

  async forgetFinished(jobId: number): Promise<void> {
    await inChunks(await this.tasks.ids({ jobId, states: [...FINISHED_STATES] }), (ids) => this.tasks.delete(ids));
    this.changed('rows');
  }

  renameEach(rows: Rows, rename: (name: string) => string): Promise<void> {
    return this.act(() => this.edits.renameEach(rows, rename), rows);
  }

  rows(ids: number[]): QueueRow[] {
    return rowsOf(this.queue, ids);
  }

  isPlanning(jobId: number): boolean {
    return this.queue.enqueuer.isPlanningJob(jobId);
  }

  /** Tries a bucket again that waits for the person, and leaves other accounts' holds alone. */
  retryHeld(accountId: string, bucket: string): void {
    const hold = this.queue.engine.holds.find((each) => each.accountId === accountId && each.bucket === bucket);
    if (hold && hold.nextTryAt === undefined) this.queue.engine.wake(accountId);
  }

  tell(sentence: Message): void {
    this.events.emit('note', [sentence]);
  }

  get disk(): Disk {
    return this.queue.dependencies.disk;
  }

  get syncs(): Syncs {
    return this.queue.syncs;
  }

  idsOfJob(jobId: number): Promise<number[]> {
    return this.tasks.ids({ jobId });
  }

  async linkTargets(rows: Rows): Promise<LinkTarget[]> {
    return linkTargetsOf(this.queue, rows === 'all' ? rows : await this.rowTasks.taskIds(rows));
  }

  summary(): QueueSummary {
    const summary = this.queue.summary();
    return {
      ...summary,
      blocked: Math.min(summary.counts.ready, this.blocked.count()),
      newestJob: this.newest?.id,
      isBackground: this.isBackground,
      action: this.actionOrder.progress,
      databaseFailure: summary.databaseFailure ?? this.planningFailure,
      undoable: this.undo.kind,
    };
  }

  onChange(listener: (summary: QueueSummary) => void): void {
    this.events.on('change', listener);
  }

  /** What a drop left out that its rows do not show. */
  onNote(listener: (sentences: Message[]) => void): void {
    this.events.on('note', listener);
  }

  /** Tries again whatever is waiting for the network, an account or the disk. */
  wake(): void {
    if (this.planningFailure && !this.queue.enqueuer.isPlanning) this.resumePlanning();
    this.queue.engine.wake();
    void this.queue.cleanup.sweep();
  }

  /** Queued tasks and unfinished planning go on at the next start. */
  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    this.starting.abort();
    clearTimeout(this.timer);
    const { cleanup, dependencies } = this.queue;
    this.queue.stop();
    const tidied = this.act(() => this.undo.forget()).then(() => cleanup.sweep());
    await Promise.race([
      tidied.catch((error: unknown) => this.logged(error)),
      sleep(LAST_SWEEP_MS, undefined, { ref: false }),
    ]);
    cleanup.close();
    await dependencies.disk.close();
  }

  private get isWorking(): boolean {
    return this.queue.engine.isBusy || this.queue.enqueuer.isPlanning;
  }

  /** Uploads wait for Upload unless the settings say otherwise. Any other job was confirmed before it came here. */
  private beginJob(spec: JobSpec, given?: Destination, startsAtOnce = false): number {
    const { startOnDrop, destination: chosen } = this.services.local.settings.get();
    const starts = spec.kind !== 'upload' || startOnDrop || startsAtOnce;
    if (starts) this.queue.dependencies.standingAnswers = {};
    const destination = given ?? (starts ? chosen : undefined);
    const { id, planned } = this.queue.add(spec, destination?.bucket ? destination : undefined, starts);
    this.newest = { id, at: Date.now() };
    this.isBackground = false;
    this.watchPlanning(planned);
    this.notify();
    return id;
  }

  private resumePlanning(): void {
    this.planningFailure = undefined;
    for (const job of this.tasks.jobs.unplanned())
      this.watchPlanning(this.queue.enqueuer.run(job, { isResumed: true }));
  }

  private watchPlanning(planned: Promise<void>): void {
    planned.catch((error: unknown) => (this.planningFailure = this.logged(error)));
  }

  private makeHandlers(): WindowQueue['handlers'] {
    const { queue, tasks, rowTasks, actions, edits } = this;
    return {
      'queue.summary': () => this.summary(),
      'queue.page': async ({ view, offset, limit }) => {
        const order = await this.order.of(view, this.isWorking);
        return {
          total: order.ids.length,
          rows: pageOf(queue, this.blocked, order, order.ids.slice(offset, offset + limit)),
        };
      },
      'queue.ids': async ({ view, from, to }) => {
        const { ids, jobs } = await this.order.of(view, to !== undefined);
        // A range that passes an open job's row must not take in that job's files beyond the range.
        return to === from + 1 ? ids.slice(from, to) : ids.slice(from, to).filter((id) => !jobs.get(-id)?.isOpen);
      },
      'queue.indexOf': async ({ view, jobId }) => {
        const { ids, jobs } = await this.order.of(view, false);
        return ids.indexOf(jobs.has(jobId) ? -jobId : ((await tasks.ids({ jobId }))[0] ?? 0));
      },
      'queue.selection': async ({ rows }) =>
        summarizeSelection(queue, rows === 'all' ? rows : await rowTasks.taskIds(rows)),
      'queue.preview': ({ id }) => previewRow(queue, id),
      'queue.undoneOf': ({ jobId }) => undoneOf(queue, jobId, () => once(this.events, 'change')),
      'queue.archived': () => archivedRows(queue.dependencies),
      'queue.edit': ({ rows, patch }) => this.act(() => edits.edit(rows, patch), rows),
      'queue.rename': ({ rows, name }) => this.act(() => edits.rename(rows, name), rows),
      'queue.upload': ({ rows, view }) => {
        const { signal } = this.starting;
        return this.act(() => actions.upload(rows, view, signal), rows);
      },
      'queue.pause': ({ rows }) => this.stop(rows, () => actions.pause(rows)),
      'queue.resume': ({ rows }) => this.act(() => actions.resume(rows), rows),
      'queue.cancel': ({ rows }) => this.stop(rows, () => actions.cancel(rows)),
      'queue.cancelJob': ({ jobId }) => this.act(async () => actions.cancel(await tasks.ids({ jobId }))),
      'queue.retry': ({ rows }) => this.act(() => actions.retry(rows), rows),
      'queue.remove': ({ rows }) => this.stop(rows, () => actions.remove(rows)),
      'queue.moveToFront': ({ rows }) => this.act(() => actions.moveToFront(rows), rows),
      'queue.secretsIn': ({ folder }) => tasks.ids({ secretBelow: folder + sep, states: ['ready'] }),
      'queue.allowSecret': ({ rows }) => this.act(() => actions.allowSecret(rows), rows),
      'queue.answerConflict': ({ rows, answer }) => this.act(() => edits.answerConflict(rows, answer), rows),
      'queue.clearFinished': () =>
        this.act(async () => void (await actions.remove('all', [...FINISHED_STATES, 'cancelled']))),
      'queue.takeBack': (which) =>
        this.act(async () =>
          edits.takeBack('rows' in which ? which.rows : await tasks.ids({ ...which, states: ['queued'] })),
        ),
      'queue.undo': () => this.act(() => actions.undoLast()),
      'queue.wake': () => this.wake(),
    };
  }

  private act<Result>(action: () => Promise<Result>, rows?: Rows): Promise<Result> {
    return this.actionOrder.run(action, rows).finally(() => {
      void this.queue.cleanup.sweep();
      this.changed('rows', { atOnce: true });
    });
  }

  /** Stopping everything does not wait for an Upload that is still working through its rows. */
  private stop<Result>(rows: Rows, action: () => Promise<Result>): Promise<Result> {
    if (rows === 'all') {
      this.starting.abort();
      this.starting = new AbortController();
    }
    return this.act(action, rows);
  }

  private inBackground(action: () => Promise<void>): void {
    this.act(action).catch((error: unknown) => this.logged(error));
  }

  private logged(error: unknown): Failure {
    const failure = failureOf(error);
    log.error('The queue could not be updated', { code: failure.code, detail: failure.detail });
    return failure;
  }

  private changed(what: 'rows' | 'states', urgency?: { atOnce: boolean }): void {
    this.order.invalidate(what);
    this.blocked.invalidate(what);
    this.notify(urgency);
  }

  /** What the person just did, and the end of the work, show at once. */
  private notify({ atOnce } = { atOnce: false }): void {
    if (atOnce) this.notifiedAt = -Infinity;
    else if (this.timer) return;
    clearTimeout(this.timer);
    const delayMs = Math.max(NOTIFY_SOON_MS, this.notifiedAt + NOTIFY_EVERY_MS - performance.now());
    if (!this.isClosed) this.timer = setTimeout(() => this.tellListeners(), delayMs);
  }

  private tellListeners(): void {
    this.timer = undefined;
    this.notifiedAt = performance.now();
    const summary = this.summary();
    const { queued, conflict } = summary.counts;
    if (queued + conflict === 0 && !summary.planning) this.queue.dependencies.standingAnswers = {};
    forgetMissingBuckets(this.services.local.settings, summary.holds);
    this.events.emit('change', summary);
    if (!summary.planning && !summary.action)
      this.blocked.check().catch((error: unknown) => this.isClosed || this.logged(error));
    if (summary.busy) this.notify();
  }
}
