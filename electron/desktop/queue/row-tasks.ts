import type { OptionSet } from '../../model/options/schema';
import { isFinished, TASK_STATES, type Rows, type TaskState } from '../../model/queue';
import type { Dependencies } from '../../operations/dependencies';
import type { Engine } from '../../queue/engine';
import { outcomeOf, type TaskRecord } from '../../store/task-record';
import type { TaskTable } from '../../store/tasks';
import type { ActionOrder } from './action-order';

export const UNFINISHED_STATES = TASK_STATES.filter((state) => !isFinished({ state }));

export function idsOf(tasks: Pick<TaskRecord, 'id'>[]): number[] {
  return tasks.map(({ id }) => id);
}

/** Planning could not read this path or list this folder, or the file has become a folder since. */
export function needsPlanning(task: TaskRecord): boolean {
  return task.state === 'failed' && (task.finishedAt === null || outcomeOf(task)?.failure?.code === 'NotAFile');
}

/** The task's options without what its account added to them. */
export function chosenOptionsOf({ local }: Dependencies, { optionSetId }: Pick<TaskRecord, 'optionSetId'>): OptionSet {
  const set = local.shared.optionSet(optionSetId);
  return set.chosen ?? set;
}

/** Works through the tasks that some rows stand for, however many they are. */
export class RowTasks {
  constructor(
    private readonly tasks: TaskTable,
    private readonly engine: Engine,
    private readonly order: ActionOrder,
    private readonly onProgress: () => void,
  ) {}

  /** With each job's row replaced by its tasks in these states, or in any. */
  async taskIds(rows: Rows, states: readonly TaskState[] = []): Promise<number[]> {
    if (rows === 'all') return this.tasks.ids({ states: [...states] });
    if (rows.every((id) => id > 0)) return rows;
    const lists = await Promise.all(
      rows.map((id) => (id > 0 ? id : this.tasks.ids({ jobId: -id, states: [...states] }))),
    );
    return [...new Set(lists.flat())];
  }

  async each(rows: Rows, states: readonly TaskState[], work: (tasks: TaskRecord[]) => unknown): Promise<void> {
    this.engine.resultWriter.flush();
    await this.order.each(await this.taskIds(rows, states), (chunk) => {
      this.onProgress();
      return work(this.tasks.get(chunk).filter(({ state }) => states.includes(state)));
    });
  }

  /** No task begins meanwhile, unless these are jobs that have nothing queued. */
  async whileStopped(rows: Rows, states: readonly TaskState[], work: (tasks: TaskRecord[]) => unknown): Promise<void> {
    const chosen = rows === 'all' ? undefined : new Set(rows);
    const isChosen = ({ id, jobId }: TaskRecord): boolean => !chosen || chosen.has(id) || chosen.has(-jobId);
    const hasQueued = (id: number): boolean => id > 0 || this.tasks.totals(-id).queued.files > 0;
    if (!states.includes('queued') || (rows !== 'all' && !rows.some(hasQueued))) return this.each(rows, states, work);
    return this.engine.suspend(
      ({ task }) => isChosen(task),
      () => this.each(rows, states, work),
    );
  }
}
