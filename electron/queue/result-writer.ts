import type { Database } from '../store/database';
import { saveResults, type TaskResult } from '../store/results';

const LONGEST_DELAY_MS = 50;

/** Saves results many to a commit. Nobody hears of one before it is saved. */
export class ResultWriter {
  /** What has not been saved yet, which outlasts a failed commit. */
  readonly pending: TaskResult[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly database: Database,
    private readonly onSaved: (results: TaskResult[]) => void,
    private readonly onDue: () => void,
  ) {}

  add(result: TaskResult): void {
    this.pending.push(result);
    this.timer ??= setTimeout(this.onDue, LONGEST_DELAY_MS);
  }

  hasAny(tasks: { id: number }[]): boolean {
    const ids = new Set(tasks.map(({ id }) => id));
    return this.pending.some(({ task }) => ids.has(task.id));
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.pending.length === 0) return;
    saveResults(this.database, this.pending);
    this.onSaved(this.pending.splice(0));
  }
}
