import { failureOf, refusal } from '../../model/failure';
import type { SyncSpec } from '../../model/job';
import { message } from '../../model/messages';
import { applyPatch } from '../../model/options/patch';
import type { SyncStatus } from '../../model/sync';
import { runsByItself, type FolderView, type SyncedFolder } from '../../model/synced-folder';
import type { LocalData } from '../../store';
import { log } from '../../store/log';
import { StandingGuard } from '../../watch/standing-guard';
import { withTemporaryFiles } from '../../watch/temporary-files';
import { Watcher } from '../../watch/watcher';
import type { WindowQueue } from '../queue/window-queue';
import { Preview } from './preview';
import { resultAfter } from './result';

/** Keys can be renewed outside Hoist, as by a new sign-in, and nobody may be there to press "Try again". */
const HELD_RETRY_MS = 60_000;

/** Runs one synced folder in the window's queue, one sync at a time. */
export class FolderRunner {
  private watcher: Watcher | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  /** Aborts when the work that was asked for so far is no longer wanted. */
  private wanted = new AbortController();
  private isSyncing = false;
  private isPreviewing = false;
  private planned: Preview | undefined;

  constructor(
    public folder: SyncedFolder,
    private readonly local: LocalData,
    private readonly queue: WindowQueue,
    private readonly onChange: () => void,
  ) {}

  get view(): FolderView {
    const { leftOut, options, tripped: _tripped, jobId: _jobId, ...shown } = this.folder;
    return { ...shown, isSyncing: this.isSyncing, leftOutCount: leftOut.length, hasOwnOptions: !!options };
  }

  get preview(): Preview {
    if (!this.planned) throw refusal('PreviewClosed', message('folders.previewClosed'));
    return this.planned;
  }

  /** Goes on with the sync that the last quit interrupted. A preview is forgotten. */
  begin(): void {
    const { jobId } = this.folder;
    if (jobId !== undefined) {
      const isStarted = this.queue.tasks.jobs.starts(jobId);
      void this.inTurn<unknown>(() => (isStarted ? this.finish(jobId, { isWhole: false }) : this.queue.dropJob(jobId)));
    }
    this.schedule();
  }

  /** Starts or stops the watcher, as the folder now asks. */
  schedule(): void {
    this.watcher?.stop();
    this.watcher = undefined;
    if (!runsByItself(this.view) || this.isPreviewing) return;
    const { schedule, everyMinutes, tripped } = this.folder;
    const watcher: Watcher = new Watcher(
      this.spec(),
      {
        disk: this.queue.core.dependencies.disk,
        sync: (spec) => this.inTurn(async () => (this.watcher === watcher ? this.sync(spec) : undefined)),
      },
      { tripped, everyMs: schedule === 'timer' ? everyMinutes * 60_000 : undefined },
    );
    this.watcher = watcher;
    watcher.run().catch((error: unknown) => this.noteFault(error));
  }

  syncNow(): void {
    if (this.watcher) this.watcher.prompt();
    else if (this.folder.isApproved && !this.folder.isPaused && !this.isSyncing && !this.isPreviewing)
      void this.inTurn(() => this.sync(this.guardedSpec()));
  }

  /** Timers stand still while the computer sleeps. */
  catchUp(): void {
    const { schedule, everyMinutes, last } = this.folder;
    if (schedule === 'change' || Date.now() - (last?.at ?? 0) >= everyMinutes * 60_000) this.watcher?.prompt();
  }

  /** The rows of a sync that is under way are paused too, so a large file keeps its parts. */
  async setPaused(isPaused: boolean): Promise<void> {
    this.update({ isPaused });
    this.schedule();
    const { jobId } = this.folder;
    if (jobId === undefined || this.isPreviewing) return;
    await this.queue.handlers[isPaused ? 'queue.pause' : 'queue.resume']({ rows: [-jobId] });
    if (!isPaused) await this.queue.syncs.start(jobId);
  }

  async openPreview(): Promise<Preview> {
    this.isPreviewing = true;
    const interrupted = this.interrupt();
    const { signal } = this.wanted;
    await interrupted;
    if (signal.aborted) return this.preview;
    const jobId = await this.plan(this.guardedSpec(), { starts: false });
    const preview = await Preview.of(this.queue, jobId, this.folder.destination.prefix);
    if (!signal.aborted) this.planned = preview;
    return this.preview;
  }

  async closePreview(starts: boolean): Promise<void> {
    if (!this.isPreviewing) return;
    if (starts) {
      const { jobId, unticked } = this.preview;
      this.planned = undefined;
      await this.queue.syncs.leaveOut(jobId, [...unticked.keys()]);
      this.queue.syncs.confirmDeletions(jobId);
      const leftOut = [...this.folder.leftOut, ...unticked.values()];
      const last = this.folder.last && { ...this.folder.last, guarded: undefined };
      this.update({ isApproved: true, isPaused: false, tripped: undefined, leftOut, last });
      await this.queue.syncs.start(jobId);
      void this.inTurn(() => this.finish(jobId, { isWhole: true, keepsRows: true }));
    } else await this.interrupt();
    this.isPreviewing = false;
    this.schedule();
  }

  /** Ends the sync or preview that is under way, and forgets what it had left to do. */
  async interrupt(): Promise<void> {
    this.stop();
    this.planned = undefined;
    const { jobId } = this.folder;
    if (jobId !== undefined) await this.queue.dropJob(jobId);
    await this.turn;
    this.update({ jobId: undefined });
  }

  /** The sync that is under way stays in the queue. */
  stop(): void {
    this.watcher?.stop();
    this.watcher = undefined;
    this.wanted.abort();
    this.wanted = new AbortController();
  }

  update(change: Partial<SyncedFolder>): void {
    this.folder = { ...this.folder, ...change };
    this.onChange();
    this.local.syncedFolders.update(this.folder);
  }

  private spec(): SyncSpec & { excludes: string[] } {
    const { path, mirror, schedule } = this.folder;
    const excludes = [...this.local.settings.get().excludes, ...this.folder.excludes];
    return { kind: 'sync', path, mirror, excludes: schedule === 'manual' ? excludes : withTemporaryFiles(excludes) };
  }

  private guardedSpec(): SyncSpec {
    return { ...this.spec(), ...new StandingGuard(undefined, this.folder.tripped).terms };
  }

  /** Work that fails becomes the folder's result, and resolves with nothing. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    const { signal } = this.wanted;
    const run = async (): Promise<Result | undefined> => {
      if (signal.aborted) return undefined;
      this.isSyncing = true;
      this.onChange();
      try {
        return await work();
      } catch (error) {
        return signal.aborted ? undefined : void this.noteFault(error);
      } finally {
        this.isSyncing = false;
        this.onChange();
      }
    };
    const result = this.turn.then(run);
    this.turn = result;
    return result;
  }

  private noteFault(error: unknown): void {
    const failure = failureOf(error);
    log.warn('A synced folder could not run', { code: failure.code });
    // Not stored, since the database may be what failed.
    const last = { ...this.folder.last, at: Date.now(), waiting: 0, failure: { name: '', failure, count: 1 } };
    this.folder = { ...this.folder, last };
    this.onChange();
  }

  /** The preset is read for each run, so that a change to it reaches the objects. */
  private async plan(spec: SyncSpec, { starts }: { starts: boolean }): Promise<number> {
    const { signal } = this.wanted;
    const { options: own = { values: {} }, preset, leftOut, destination } = this.folder;
    const options = applyPatch(own, { preset }, this.local.presets.list());
    const { id, planned } = await this.queue.beginSync({ ...spec, options, leftOut }, destination, { starts });
    if (signal.aborted) await this.queue.dropJob(id);
    else this.update({ jobId: id });
    await planned;
    if (signal.aborted) throw refusal('PreviewClosed', message('folders.previewClosed'));
    return id;
  }

  private async sync(spec: SyncSpec): Promise<SyncStatus> {
    return this.finish(await this.plan(spec, { starts: true }), { isWhole: !spec.only });
  }

  /** Tries the bucket again if it waits for the person, and leaves other accounts' holds alone. */
  private retryHeld(): void {
    const { accountId, bucket } = this.folder.destination;
    const { engine } = this.queue.core;
    const hold = engine.holds.find((each) => each.accountId === accountId && each.bucket === bucket);
    if (hold && hold.nextTryAt === undefined) engine.wake(accountId);
  }

  /** The history has what was done, so the rows of a run that nobody started leave the queue. */
  private async finish(jobId: number, how: { isWhole: boolean; keepsRows?: boolean }): Promise<SyncStatus> {
    const retrying = setInterval(() => this.retryHeld(), HELD_RETRY_MS);
    const { signal } = this.wanted;
    const status = await this.queue.syncs.ended(jobId, signal).finally(() => clearInterval(retrying));
    signal.throwIfAborted();
    const guard = new StandingGuard(undefined, this.folder.tripped);
    if (how.isWhole && status.findings) guard.note(status.findings);
    this.update({ jobId: undefined, tripped: guard.tripped, last: resultAfter(this.folder.last, status, how.isWhole) });
    if (!how.keepsRows) await this.queue.forgetFinished(jobId);
    return status;
  }
}
