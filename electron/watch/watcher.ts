import { setTimeout as sleep } from 'node:timers/promises';
import type { Disk } from '../disk/disk';
import type { SyncSpec } from '../model/job';
import type { SyncFindings, SyncStatus } from '../model/sync';
import { log } from '../store/log';
import { Changes, coverOf, QUIET_MS } from './changes';
import { FolderEvents } from './folder-events';
import { changedFolders, scanFolder } from './scan';
import { StandingGuard } from './standing-guard';

/** Lets the files of one burst share a run, and covers a file system's coarse clock. */
const GATHER_MS = 200;
const LEAST_SCAN_PAUSE_MS = 15_000;
/** The pause after a timed scan is this many times as long as the scan, so that a large folder costs no more. */
const SCAN_PAUSE_FACTOR = 200;
/** Only a listing finds what was changed in the bucket. */
const LISTING_EVERY_MS = 3_600_000;
const FIRST_RETRY_MS = 2_000;
const LONGEST_OUTAGE_RETRY_MS = 30_000;

export interface WatchHost {
  disk: Disk;
  /** Runs one sync to its end. Resolves with nothing if the run had to stop. */
  sync(spec: SyncSpec): Promise<SyncStatus | undefined>;
}

interface WatchSettings {
  /** Syncs this often, and does not look for changes in between. */
  everyMs?: number;
  /** The findings of an earlier run whose deletions are still unconfirmed. */
  tripped?: SyncFindings;
}

/** Syncs a folder again and again. Events and a timed scan only say where to look: each sync finds out for itself. */
export class Watcher {
  private readonly changes = new Changes();
  private readonly events: FolderEvents;
  private readonly guard: StandingGuard;
  private readonly stopping = new AbortController();
  private wholeRunAt = 0;
  /** How many more objects the runs over parts of the folder may delete: half of those that the last whole run left. */
  private deletionsLeft = 0;
  /** Some deletions were put off. A whole run makes them once nothing in the folder is changing. */
  private hasDeferredDeletions = false;
  /** The last run ended without findings, so the next one is over the whole folder. */
  private needsWholeRun = false;
  private failures = 0;
  private endWait: (() => void) | undefined;

  constructor(
    private readonly spec: SyncSpec & { excludes: string[] },
    private readonly host: WatchHost,
    private readonly settings: WatchSettings = {},
  ) {
    this.events = new FolderEvents(spec.path, spec.excludes, (name) => this.note(name));
    this.guard = new StandingGuard(spec.maxDelete, settings.tripped);
  }

  /** Resolves once it is stopped and the sync under way has ended. */
  async run(): Promise<void> {
    const { signal } = this.stopping;
    try {
      if (!this.settings.everyMs) await this.startScanning();
      while (!signal.aborted) {
        const now = performance.now();
        const names = this.changes.takeQuiet(now);
        const isWholeDue =
          now >= this.wholeRunAt || (this.hasDeferredDeletions && this.changes.isEmpty && names.length === 0);
        // Files that are still changing are looked at too, so that a page waits for the assets that it names.
        const scope = names.length > 0 ? coverOf([...names, ...this.changes.names]) : [];
        if (isWholeDue || scope.includes('') || (this.needsWholeRun && scope.length > 0)) await this.sync();
        else if (scope.length > 0) await this.sync(scope);
        else await this.waitUntil(Math.min(this.wholeRunAt, this.changes.nextQuietAt + GATHER_MS));
      }
    } finally {
      this.stop();
    }
  }

  /** Syncs the whole folder as soon as it can. */
  prompt(): void {
    this.wholeRunAt = 0;
    this.endWait?.();
  }

  stop(): void {
    this.stopping.abort();
    this.events.close();
    this.endWait?.();
  }

  private note(name: string): void {
    if (this.changes.isEmpty) this.endWait?.();
    this.changes.note(name, performance.now());
  }

  private async waitUntil(time: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.endWait = resolve), time - performance.now())));
    clearTimeout(timer);
  }

  private async sync(only?: string[]): Promise<void> {
    if (!only) {
      this.wholeRunAt = Infinity;
      this.hasDeferredDeletions = false;
      if (!this.settings.everyMs) await this.events.renew('');
    }
    if (this.stopping.signal.aborted) return;
    const { terms } = this.guard;
    if (only) terms.maxDelete = this.changes.isEmpty ? Math.min(this.deletionsLeft, terms.maxDelete ?? Infinity) : 0;
    const status = await this.host.sync({ ...this.spec, ...terms, quietMs: QUIET_MS, only });
    this.deletionsLeft = this.deletionsLeftAfter(status, !only);
    const findings = status?.findings;
    this.needsWholeRun = !findings;
    if (!findings) return this.retryWithin(LONGEST_OUTAGE_RETRY_MS);

    const { unsettled, unsettledNames = [], gone } = findings;
    const areAllNamed = unsettled === unsettledNames.length && (unsettled === 0 || status.counts.skipped === 0);
    for (const name of areAllNamed ? unsettledNames : (only ?? [''])) if (!this.changes.has(name)) this.note(name);
    if (only ? gone > status.counts.deleted : status.withheld === 'unsettled') this.hasDeferredDeletions = true;
    if (!only) this.guard.note(findings);
    const { everyMs = LISTING_EVERY_MS } = this.settings;
    if (status.counts.failed > 0) this.retryWithin(everyMs);
    else if (!only) {
      this.failures = 0;
      this.wholeRunAt = Math.min(this.wholeRunAt, performance.now() + everyMs);
    }
  }

  private deletionsLeftAfter(status: SyncStatus | undefined, wasWhole: boolean): number {
    if (!status?.findings || status.withheld) return 0;
    const { uploaded, updated, deleted, failed, ready, cancelled } = status.counts;
    if (failed + ready + cancelled > 0) return 0;
    return wasWhole ? Math.floor((status.findings.unchanged + uploaded + updated) / 2) : this.deletionsLeft - deleted;
  }

  private retryWithin(longestMs: number): void {
    const delayMs = Math.min(longestMs, FIRST_RETRY_MS * 2 ** this.failures++);
    this.wholeRunAt = Math.min(this.wholeRunAt, performance.now() + delayMs);
  }

  /** Resolves after the first scan, which must come before the first sync so that no change falls between the two. */
  private async startScanning(): Promise<void> {
    const { signal } = this.stopping;
    let pauseMs = LEAST_SCAN_PAUSE_MS;
    const scan = async () => {
      const startedAt = performance.now();
      const found = await scanFolder(this.host.disk, this.spec.path, this.spec.excludes, signal);
      pauseMs = Math.max(
        LEAST_SCAN_PAUSE_MS,
        Math.min(LISTING_EVERY_MS, (performance.now() - startedAt) * SCAN_PAUSE_FACTOR),
      );
      return found;
    };
    let last = await scan();
    // The first scan also waited for its thread to start, and for a cold disk.
    pauseMs = LEAST_SCAN_PAUSE_MS;
    const scanAgain = async (): Promise<void> => {
      await sleep(pauseMs, undefined, { signal });
      const before = last;
      last = await scan();
      for (const name of coverOf(changedFolders(before, last))) {
        await this.events.renew(name);
        this.note(name);
      }
    };
    void (async () => {
      while (!signal.aborted)
        await scanAgain().catch(
          (error: Error) => signal.aborted || log.warn('A scan failed', { error: error.message }),
        );
    })();
  }
}
