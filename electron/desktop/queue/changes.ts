import { EventEmitter } from 'node:events';
import { failureOf, type Failure } from '../../model/failure';
import type { Message } from '../../model/messages';
import type { QueueSummary } from '../../model/queue';
import type { Queue } from '../../queue/queue';
import { log } from '../../store/log';
import { BlockedRows } from './blocked-rows';
import { RowOrder } from './row-order';

const NOTIFY_SOON_MS = 10;
/** Each notice redraws the window, which without a GPU takes processor time from the upload. */
const NOTIFY_EVERY_MS = 500;

export function logged(error: unknown): Failure {
  const failure = failureOf(error);
  log.error('The queue could not be updated', { code: failure.code, detail: failure.detail });
  return failure;
}

export function isWorking({ engine, enqueuer }: Queue): boolean {
  return engine.isBusy || enqueuer.isPlanning;
}

/** Tells listeners that the queue changed, at a limited rate. A `note` says what a drop left out that no row shows. */
export class Changes extends EventEmitter<{ change: [QueueSummary]; note: [Message[]]; freed: [ids: number[]] }> {
  readonly blocked: BlockedRows;
  readonly order: RowOrder;
  private timer: NodeJS.Timeout | undefined;
  private notifiedAt = 0;
  isClosed = false;

  constructor(
    { dependencies }: Queue,
    private readonly summary: () => QueueSummary,
  ) {
    super();
    this.blocked = new BlockedRows(dependencies, (freed) => {
      if (freed.length > 0) this.emit('freed', freed);
      this.order.invalidate('states');
      this.notify({ atOnce: true });
    });
    this.order = new RowOrder(dependencies.tasks, this.blocked, () => this.notify());
  }

  changed(what: 'rows' | 'states', urgency?: { atOnce: boolean }): void {
    this.order.invalidate(what);
    this.blocked.invalidate(what);
    this.notify(urgency);
  }

  /** What the person just did, and the end of the work, show at once. */
  notify({ atOnce } = { atOnce: false }): void {
    if (atOnce) this.notifiedAt = -Infinity;
    else if (this.timer) return;
    clearTimeout(this.timer);
    const delayMs = Math.max(NOTIFY_SOON_MS, this.notifiedAt + NOTIFY_EVERY_MS - performance.now());
    if (!this.isClosed) this.timer = setTimeout(() => this.tellListeners(), delayMs);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
  }

  private tellListeners(): void {
    this.timer = undefined;
    this.notifiedAt = performance.now();
    const summary = this.summary();
    this.emit('change', summary);
    if (!summary.planning && !summary.action)
      this.blocked.check().catch((error: unknown) => this.isClosed || logged(error));
    if (summary.busy) this.notify();
  }
}
