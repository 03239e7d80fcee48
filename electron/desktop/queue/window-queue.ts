import { setTimeout as sleep } from 'node:timers/promises';
import { Disk } from '../../disk/disk';
import { rootsOf } from '../../disk/roots';
import { inChunks } from '../../flow/in-chunks';
import type { Destination } from '../../model/account';
import type { Failure } from '../../model/failure';
import type { JobSpec, SyncSpec } from '../../model/job';
import type { UploadOptions } from '../../model/options/schema';
import { FINISHED_STATES, type QueueSummary, type Rows } from '../../model/queue';
import type { Services } from '../../operations/dependencies';
import type { RetryBudget } from '../../queue/circuit-breaker';
import { Queue } from '../../queue/queue';
import type { Syncs } from '../../queue/syncs';
import { WINDOW_QUEUE } from '../../store/task-reader';
import { TaskTable } from '../../store/tasks';
import { isOfSync } from '../../store/task-record';
import { ActionOrder } from './action-order';
import { Actions } from './actions';
import { rowHandlers, type RowHandlers } from './calls';
import { Changes, isWorking, logged } from './changes';
import { Edits } from './edits';
import { forgetMissingBuckets } from './missing-buckets';
import { RowTasks } from './row-tasks';
import { finishRowsStoredLater } from './stored-later';
import { Undo } from './undo';

/** A short outage is not shown. After that the window says that it is offline, and keeps trying. */
const RETRY_BUDGET: RetryBudget = { unreachedMs: 2_000, offlineMs: 5_000, otherMs: 120_000, retriesHolds: true };
const LAST_SWEEP_MS = 2_000;

/** The window's queue: opens it, adds its jobs, and closes it. */
export class WindowQueue {
  readonly handlers: RowHandlers;
  readonly changes: Changes;
  readonly tasks: TaskTable;
  /** The job that the person added last. */
  newest: { id: number; at: number } | undefined;
  readonly core: Queue;
  readonly rowTasks: RowTasks;
  readonly actions: Actions;
  readonly edits: Edits;
  private readonly undo: Undo;
  private readonly actionOrder = new ActionOrder();
  private isBackground = false;
  private planningFailure: Failure | undefined;

  constructor(private readonly services: Services & { bundles: string }) {
    const { local, accounts } = services;
    this.tasks = new TaskTable(local.database, WINDOW_QUEUE);
    this.undo = new Undo(this.tasks, () => this.inBackground(() => this.undo.forget()));
    this.core = new Queue(services, this.tasks, new Disk(services.bundles), {
      isCommand: false,
      retryBudget: RETRY_BUDGET,
      // A command's accounts have their keys in its environment, so it cleans up after itself.
      cleansUpFor: (id) => local.accounts.list().some((account) => account.id === id),
      review: (step) => {
        if (step.notes?.length && !this.isBackground) this.changes.emit('note', step.notes);
        return step;
      },
      onSaved: (results) => {
        if (results.some(({ task }) => !isOfSync(task))) this.isBackground = false;
        finishRowsStoredLater(this.core.dependencies, results);
        this.changes.changed('states');
      },
      onChange: () => this.changes.notify({ atOnce: !isWorking(this.core) }),
      onTasks: (isFirstOrLast) => this.changes.changed('rows', { atOnce: isFirstOrLast }),
    });
    this.changes = new Changes(this.core, () => this.summary());
    this.rowTasks = new RowTasks(this.tasks, this.core.engine, this.actionOrder, () => this.changes.changed('states'));
    this.edits = new Edits(this.core, this.rowTasks, this.undo);
    this.actions = new Actions(this.core, this.rowTasks, this.undo, (spec, destinationId) =>
      this.beginJob(spec, destinationId === null ? undefined : local.shared.destination(destinationId)),
    );
    this.handlers = rowHandlers(this);

    this.changes.on('freed', (ids) => this.inBackground(() => this.actions.startFreed(ids)));
    this.changes.on('change', ({ counts, planning, holds }) => {
      if (counts.queued + counts.conflict === 0 && !planning) this.core.dependencies.standingAnswers = {};
      forgetMissingBuckets(local.settings, holds);
    });
    const { engine } = this.core;
    this.core.syncs.onChange(() => this.changes.changed('rows'));
    engine.setRateLimit(local.settings.get().rateLimit);
    local.settings.onChange(({ rateLimit }) => {
      engine.setRateLimit(rateLimit);
      this.changes.blocked.invalidate('rows');
      this.changes.notify();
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
      if (!isWorking(this.core)) this.isBackground = true;
      this.tasks.jobs.clear();
      return this.core.add(spec, destination, starts);
    }, []);
    this.watchPlanning(added.planned);
    this.changes.notify();
    return added;
  }

  /** Runs an action in its turn, and then shows its result at once. */
  act<Result>(action: () => Promise<Result>, rows?: Rows): Promise<Result> {
    return this.actionOrder.run(action, rows).finally(() => {
      void this.core.cleanup.sweep();
      this.changes.changed('rows', { atOnce: true });
    });
  }

  dropJob(jobId: number): Promise<void> {
    return this.act(() => this.actions.dropJob(jobId), [-jobId]);
  }

  async forgetFinished(jobId: number): Promise<void> {
    await inChunks(await this.tasks.ids({ jobId, states: [...FINISHED_STATES] }), (ids) => this.tasks.delete(ids));
    this.changes.changed('rows');
  }

  get syncs(): Syncs {
    return this.core.syncs;
  }

  summary(): QueueSummary {
    const summary = this.core.summary();
    return {
      ...summary,
      blocked: Math.min(summary.counts.ready, this.changes.blocked.count()),
      newestJob: this.newest?.id,
      isBackground: this.isBackground,
      action: this.actionOrder.progress,
      databaseFailure: summary.databaseFailure ?? this.planningFailure,
      undoable: this.undo.kind,
    };
  }

  /** Tries again whatever is waiting for the network, an account or the disk. */
  wake(): void {
    if (this.planningFailure && !this.core.enqueuer.isPlanning) this.resumePlanning();
    this.core.engine.wake();
    void this.core.cleanup.sweep();
  }

  /** Queued tasks and unfinished planning go on at the next start. */
  async close(): Promise<void> {
    if (this.changes.isClosed) return;
    this.changes.close();
    this.actions.starting.abort();
    const { cleanup, dependencies } = this.core;
    this.core.stop();
    const tidied = this.act(() => this.undo.forget()).then(() => cleanup.sweep());
    await Promise.race([tidied.catch(logged), sleep(LAST_SWEEP_MS, undefined, { ref: false })]);
    cleanup.close();
    await dependencies.disk.close();
  }

  /** Uploads wait for Upload unless the settings say otherwise. Any other job was confirmed before it came here. */
  private beginJob(spec: JobSpec, given?: Destination, startsAtOnce = false): number {
    const { startOnDrop, destination: chosen } = this.services.local.settings.get();
    const starts = spec.kind !== 'upload' || startOnDrop || startsAtOnce;
    if (starts) this.core.dependencies.standingAnswers = {};
    const destination = given ?? (starts ? chosen : undefined);
    const { id, planned } = this.core.add(spec, destination?.bucket ? destination : undefined, starts);
    this.newest = { id, at: Date.now() };
    this.isBackground = false;
    this.watchPlanning(planned);
    this.changes.notify();
    return id;
  }

  private resumePlanning(): void {
    this.planningFailure = undefined;
    for (const job of this.tasks.jobs.unplanned()) this.watchPlanning(this.core.enqueuer.run(job, { isResumed: true }));
  }

  private watchPlanning(planned: Promise<void>): void {
    planned.catch((error: unknown) => (this.planningFailure = logged(error)));
  }

  private inBackground(action: () => Promise<void>): void {
    this.act(action).catch(logged);
  }
}
