import type { TaskTarget } from '../../store/task-record';
import type { TaskTable } from '../../store/tasks';
import { inChunks } from '../../flow/in-chunks';
import { isFinished } from '../../model/queue';

/** The store bills for a removed row's uploaded parts, so Undo expires and they are aborted. */
const REMOVED_ROWS_KEPT_MS = 10 * 60_000;

type Step = { kind: 'remove'; ids: number[] } | { kind: 'edit'; changes: { before: TaskTarget; after: TaskTarget }[] };

/** The last removal or edit. Removed rows stay in the table, hidden, until they can no longer be brought back. */
export class Undo {
  private step: Step | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly tasks: TaskTable,
    private readonly onExpired: () => void,
  ) {}

  get kind(): Step['kind'] | undefined {
    return this.step?.kind;
  }

  async remember(step: Step): Promise<void> {
    await this.forget();
    this.step = step;
    if (step.kind === 'remove') this.timer = setTimeout(this.onExpired, REMOVED_ROWS_KEPT_MS).unref();
  }

  async forget(): Promise<void> {
    const step = this.take();
    if (step?.kind === 'remove') await inChunks(step.ids, (ids) => this.tasks.delete(ids));
  }

  /** Deletes the rows that an earlier run left hidden. */
  async forgetLeftovers(): Promise<void> {
    await inChunks(await this.tasks.ids({ isHidden: true }), (ids) => this.tasks.delete(ids));
  }

  /** Whether undoing would change this row. */
  touches(): (id: number) => boolean {
    const ids = new Set(this.step?.kind === 'edit' ? this.step.changes.map(({ before }) => before.id) : []);
    return (id) => ids.has(id);
  }

  async apply(): Promise<void> {
    const step = this.take();
    if (step?.kind === 'remove') await inChunks(step.ids, (ids) => this.tasks.unhide(ids));
    if (step?.kind !== 'edit') return;
    await inChunks(step.changes, (changes) => {
      const found = new Map(this.tasks.get(changes.map(({ before }) => before.id)).map((task) => [task.id, task]));
      const targets = changes.flatMap(({ before, after }) => {
        const task = found.get(before.id);
        // A task that has been started since keeps what it was started with.
        const isAsLeft = task?.destinationId === after.destinationId && task.optionSetId === after.optionSetId;
        return task && isAsLeft && !isFinished(task) ? [{ ...before, state: task.state }] : [];
      });
      this.tasks.retarget(targets);
    });
  }

  private take(): Step | undefined {
    clearTimeout(this.timer);
    const { step } = this;
    this.step = undefined;
    return step;
  }
}
