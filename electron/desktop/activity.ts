// What the rest of the desktop sees of the uploads: progress, a notification, and a machine that stays awake.
import { powerMonitor, powerSaveBlocker } from 'electron';
import { LOCALES } from '../model/messages';
import type { QueueSummary } from '../model/queue';
import { STATUSES } from '../model/receipt';
import type { WindowQueue } from './queue/window-queue';
import { BusyPeriod, isUploading, type BusyPeriodResult } from './busy-period';
import type { Notifier } from './notifier';
import type { UploadTray } from './tray';
import type { MainWindow } from './window';

export class Activity {
  private readonly period: BusyPeriod;
  private blockerId?: number;

  constructor(
    private readonly window: MainWindow,
    private readonly tray: UploadTray,
    private readonly notifier: Notifier,
    queue: WindowQueue,
    /** Whether something else is about to tell how the uploads ended. */
    private readonly isToldElsewhere: () => boolean,
  ) {
    const first = queue.summary();
    this.period = new BusyPeriod(first);
    this.update(first);
    queue.changes.on('change', (summary) => this.update(summary));
    powerMonitor.on('resume', () => queue.wake());
  }

  private update(summary: QueueSummary): void {
    if (this.window.native.isDestroyed()) return;
    const result = this.period.update(summary);
    const progress = isUploading(summary) ? this.period.progress : undefined;
    this.window.native.setProgressBar(
      progress ?? -1,
      progress !== undefined && !summary.busy ? { mode: 'paused' } : undefined,
    );
    this.tray.showProgress(progress);
    this.keepAwake(summary.busy);
    if (result && !summary.isBackground && !this.window.isInSight() && !this.isToldElsewhere()) this.notify(result);
  }

  private keepAwake(awake: boolean): void {
    if (awake) this.blockerId ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (this.blockerId !== undefined) {
      powerSaveBlocker.stop(this.blockerId);
      this.blockerId = undefined;
    }
  }

  private notify(result: BusyPeriodResult): void {
    const parts = ([...STATUSES, 'waiting'] as const)
      .filter((kind) => result[kind] > 0)
      .map((kind) => this.window.text(`desktop.batch.${kind}`, { count: result[kind] }));
    this.notifier.show(
      this.window.text(result.failed + result.waiting > 0 ? 'desktop.batch.needsYou' : 'desktop.batch.done'),
      new Intl.ListFormat(LOCALES[this.window.language()], { style: 'narrow' }).format(parts),
    );
  }
}
