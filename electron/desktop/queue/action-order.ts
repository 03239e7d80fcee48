import { inChunks } from '../../flow/in-chunks';
import type { QueueSummary, Rows } from '../../model/queue';

/** An action on no more tasks than this runs in one step, and reports no progress. */
const FEW_TASKS = 200;

/**
 * Runs actions in the order given, so that an edit precedes the Upload clicked after it. An action on a few tasks does
 * not wait for a long one: the long one deals with those tasks first, and then leaves them alone.
 */
export class ActionOrder {
  private last: Promise<unknown> = Promise.resolve();
  private lastShort: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private long: { total: number; remaining: Set<number>; take(ids: number[]): unknown } | undefined;
  private onLong: (() => void) | undefined;

  get progress(): QueueSummary['action'] {
    return this.long && { done: this.long.total - this.long.remaining.size, total: this.long.total };
  }

  run<Result>(action: () => Result | Promise<Result>, rows: Rows = 'all'): Promise<Result> {
    const isShort = rows !== 'all' && rows.length <= FEW_TASKS && rows.every((id) => id > 0);
    if (isShort && this.waiting === 1) {
      const running = this.last;
      const result = this.lastShort
        .then(() => (this.long ? undefined : this.untilLongOrOver(running)))
        .then(() => this.long?.take(rows))
        .then(action);
      this.lastShort = result.catch(() => undefined);
      return result;
    }
    this.waiting++;
    const result = Promise.all([this.last, this.lastShort])
      .then(action)
      .finally(() => this.waiting--);
    this.last = result.catch(() => undefined);
    return result;
  }

  /** For the running action: gives `work` the tasks a chunk at a time, until it returns false. */
  async each(ids: number[], work: (ids: number[]) => unknown): Promise<void> {
    if (ids.length <= FEW_TASKS) return void work(ids);
    const remaining = new Set(ids);
    const take = (some: number[]): unknown => work(some.filter((id) => remaining.delete(id)));
    this.long = { total: ids.length, remaining, take };
    this.onLong?.();
    await inChunks(ids, take).finally(() => (this.long = undefined));
  }

  /** Resolves when the running action ends, or has found more than a few tasks. */
  private untilLongOrOver(running: Promise<unknown>): Promise<void> {
    return new Promise((resume) => {
      this.onLong = resume;
      void running.then(() => resume());
    });
  }
}
