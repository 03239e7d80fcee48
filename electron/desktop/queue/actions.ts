import { topFolderOf } from '../../disk/roots';
import { inChunks } from '../../flow/in-chunks';
import { refusal } from '../../model/failure';
import type { JobSpec } from '../../model/job';
import { message } from '../../model/messages';
import { TASK_STATES, type QueueView, type Rows, type TaskState } from '../../model/queue';
import type { Dependencies } from '../../operations/dependencies';
import { copyAgain } from '../../planning/copy';
import { STARTABLE_STATES, Validator } from '../../planning/validate';
import type { Engine } from '../../queue/engine';
import type { Queue } from '../../queue/queue';
import { startTasks } from '../../queue/start';
import { LARGE_FILE_BYTES } from '../../store/task-record';
import type { TaskTable } from '../../store/tasks';
import type { Undo } from './undo';
import { chosenOptionsOf, idsOf, needsPlanning, UNFINISHED_STATES, type RowTasks } from './row-tasks';

function jobsAmong(rows: Rows): Rows {
  return rows === 'all' ? rows : rows.filter((id) => id < 0).map((id) => -id);
}

/** Starts, stops, reorders and removes any number of rows. */
export class Actions {
  /** Aborts to end the calls of `upload` that were asked for so far. */
  starting = new AbortController();
  private readonly dependencies: Dependencies;
  private readonly engine: Engine;
  private readonly tasks: TaskTable;
  /** The lowest queue position. It is read once, since only a move to the front lowers it. */
  private firstPosition: number | undefined;

  constructor(
    private readonly queue: Queue,
    private readonly rows: RowTasks,
    private readonly undo: Undo,
    private readonly addJob: (spec: JobSpec, destinationId: number | null) => void,
  ) {
    ({ dependencies: this.dependencies, engine: this.engine } = queue);
    this.tasks = queue.dependencies.tasks;
  }

  /** Rows that cannot start keep this destination too. Those not reached when `signal` aborts stay as they are. */
  async upload(
    rows: Rows,
    view: QueueView | undefined,
    signal: AbortSignal,
  ): Promise<{ started: number; blocked: number }> {
    const { destination } = this.dependencies.local.settings.get();
    await this.queue.enqueuer.startAsPlanned(jobsAmong(rows), destination, signal);
    // An answer "for all" covers only the files that were running when it was given.
    this.dependencies.standingAnswers = {};
    const validator = new Validator(this.dependencies);
    const counts = { started: 0, blocked: 0 };
    let lacksDestination = false;
    const ordered = view && view.sort !== 'position' ? await this.putInOrder(rows, view) : rows;
    await this.rows.each(ordered, ['ready', 'failed'], (found) => {
      if (signal.aborted) return false;
      const ready = found.filter(({ state }) => state === 'ready');
      const started = startTasks(this.dependencies, found, ({ state }) => state === 'ready');
      counts.started += started;
      counts.blocked += ready.length - started;
      lacksDestination ||= ready.some((task) => task.destinationId === null && !validator.resolve(task).account);
      this.engine.refresh();
      return true;
    });
    if (lacksDestination && counts.started === 0) throw refusal('NoDestination', message('queue.noDestination'));
    return counts;
  }

  /** A path that planning could not read becomes a new job with its row's options, since its files have no rows yet. */
  retry(rows: Rows): Promise<void> {
    const validator = new Validator(this.dependencies);
    const syncedAgain = new Set<number>();
    // A cancelled row is retried only if it was selected itself, not by Retry all or through its job's row.
    const named = new Set(rows === 'all' ? [] : rows);
    return this.rows.each(rows, ['failed', 'cancelled'], (listed) => {
      const found = listed.filter(({ id, state }) => state === 'failed' || named.has(id));
      for (const task of found.filter(needsPlanning)) {
        const spec = this.tasks.jobs.specOf(task.jobId);
        if (spec.kind === 'sync') {
          if (!syncedAgain.has(task.jobId)) this.addJob(spec, task.destinationId);
          syncedAgain.add(task.jobId);
          continue;
        }
        if (spec.kind === 'copy' || spec.kind === 'move') {
          this.tasks.delete([task.id]);
          this.addJob(copyAgain(spec, task, validator.nameOf(task)), task.destinationId);
          continue;
        }
        const options = { ...chosenOptionsOf(this.dependencies, task), rules: undefined };
        const top = topFolderOf(task.path, spec.kind === 'upload' ? spec.roots : []);
        const roots = [{ path: task.path, name: validator.nameOf(task), top }];
        this.tasks.delete([task.id]);
        this.addJob(
          spec.kind === 'upload' ? { ...spec, roots, options } : { ...spec, objects: [], folders: [task.key] },
          task.destinationId,
        );
      }
      // If two rows have one object, only the later starts, and the earlier shows that it is a duplicate.
      const byObject = new Map(
        found.map((task) => [`${task.destinationId} ${task.kind} ${task.source ?? task.key}`, task]),
      );
      startTasks(
        this.dependencies,
        [...byObject.values()].filter((task) => !needsPlanning(task)),
      );
      this.engine.refresh();
    });
  }

  pause(rows: Rows): Promise<void> {
    this.queue.enqueuer.leaveReady(jobsAmong(rows));
    return this.rows.whileStopped(rows, ['queued'], (found) => this.tasks.setState(idsOf(found), 'paused'));
  }

  async resume(rows: Rows): Promise<void> {
    const validator = new Validator(this.dependencies);
    await this.rows.each(rows, ['paused'], (found) =>
      this.tasks.setState(idsOf(found.filter((task) => !validator.duplicateOf(task))), 'queued'),
    );
    this.engine.wake();
  }

  cancel(rows: Rows): Promise<void> {
    this.queue.enqueuer.leaveReady(jobsAmong(rows));
    return this.rows.whileStopped(rows, ['queued', 'paused', 'conflict'], (found) =>
      this.tasks.setState(idsOf(found), 'cancelled'),
    );
  }

  async remove(rows: Rows, states: readonly TaskState[] = TASK_STATES): Promise<number> {
    if (states === TASK_STATES) this.queue.enqueuer.stop(jobsAmong(rows), { forGood: true });
    const ids: number[] = [];
    await this.rows.whileStopped(rows, states, (found) => {
      this.tasks.hide(idsOf(found));
      ids.push(...idsOf(found));
    });
    if (ids.length > 0) await this.undo.remember({ kind: 'remove', ids });
    return ids.length;
  }

  /** Stops a job for good, and forgets its unfinished rows. That cannot be undone. */
  async dropJob(jobId: number): Promise<void> {
    this.queue.enqueuer.stop([jobId], { forGood: true });
    this.tasks.syncs.noteLostTask(jobId);
    await this.rows.whileStopped([-jobId], UNFINISHED_STATES, (found) => this.tasks.delete(idsOf(found)));
    this.engine.refresh();
  }

  /** If files start when they are dropped, the allowed ones start now. */
  allowSecret(rows: Rows): Promise<void> {
    return this.rows.each(rows, STARTABLE_STATES, (found) => {
      this.tasks.allowSecret(idsOf(found));
      if (!this.dependencies.local.settings.get().startOnDrop) return;
      const allowed = found.filter((task) => task.looksSecret && task.state === 'ready');
      startTasks(this.dependencies, this.tasks.get(idsOf(allowed)));
      this.engine.refresh();
    });
  }

  async moveToFront(chosen: Rows): Promise<void> {
    if (chosen === 'all') return;
    const rows = await this.rows.taskIds(chosen);
    this.firstPosition ??= await this.tasks.firstPosition();
    let position = (this.firstPosition -= rows.length);
    const moved = new Set(rows);
    const hasLarge = this.tasks.get(rows.slice(0, 1000)).some(({ size }) => size > LARGE_FILE_BYTES);
    // Files that are only read ahead are stopped, and so are files in parts, which lose only the parts under way.
    await this.engine.suspend(
      ({ task, hasBegun, inParts }) => !moved.has(task.id) && (!hasBegun || (hasLarge && inParts)),
      () => this.rows.each(rows, UNFINISHED_STATES, (found) => this.tasks.setPositions(idsOf(found), () => position++)),
    );
  }

  /** Starts the rows that a duplicate kept from starting by themselves. */
  startFreed(ids: number[]): Promise<void> {
    if (!this.dependencies.local.settings.get().startOnDrop) return Promise.resolve();
    return this.rows.each(ids, ['ready'], (found) => {
      startTasks(
        this.dependencies,
        found.filter(({ jobId, destinationId }) => destinationId !== null && this.tasks.jobs.starts(jobId)),
      );
      this.engine.refresh();
    });
  }

  undoLast(): Promise<void> {
    const touches = this.undo.touches();
    return this.engine.suspend(
      ({ task }) => touches(task.id),
      () => this.undo.apply(),
    );
  }

  /** Gives these rows each other's queue positions so that they run in the view's order, and returns their ids in that order. */
  private async putInOrder(rows: Rows, { sort, descending }: QueueView): Promise<number[]> {
    const states: TaskState[] = ['ready', 'failed'];
    const chosen = new Set(await this.rows.taskIds(rows, states));
    const ids = (await this.tasks.ids({ states, sort, descending })).filter((id) => chosen.has(id));
    const places = Float64Array.from(await this.tasks.column('position', ids)).sort();
    const positions = new Map(ids.map((id, index) => [id, places[index]!]));
    await inChunks(ids, (chunk) => this.tasks.setPositions(chunk, (id) => positions.get(id)!));
    return ids;
  }
}
