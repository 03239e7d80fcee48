import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { looksLikeKeyFile } from '../../accounts/key-files';
import { refusal, type Failure } from '../../model/failure';
import { message } from '../../model/messages';
import type { Activity } from '../../model/queue';
import { CommandQueueStore } from '../../store/command-queue';
import { tryLock } from '../../store/process-lock';
import { LARGE_FILE_BYTES, outcomeOf, type NewRow } from '../../store/queue';
import type { RowResult } from '../../store/results';
import { WalkStore } from '../../store/walks';
import type { Disk } from '../disk/disk';
import type { Entry } from '../disk/walk';
import { Engine } from '../engine';
import type { Patience } from '../gate';
import { Janitor } from '../janitor';
import { progressOf, type Progress } from '../progress';
import { isRetryable } from '../retry';
import { walkFailure } from '../roots';
import type { Services } from '../services';
import { queueNameOf, type Batch, type FileReport } from './batch';

export interface RunSettings {
  patience: Patience;
  connections?: number;
  rateLimit?: number;
  onFile(report: FileReport): void;
  /** A file that was not sent because the whole run had to stop. */
  onUnsent(report: FileReport): void;
}

export interface RunEnding {
  excluded: number;
  /** Why the run stopped before every file had its turn. */
  stoppedBy?: Failure;
  /** Running the command again goes on from here. */
  canResume: boolean;
}

/** Runs one batch to its end, going on from an interrupted run of the same batch. */
export class CommandRun {
  private readonly queue: CommandQueueStore;
  private readonly janitor: Janitor;
  private readonly engine: Engine;
  private readonly destinationId: number;
  private readonly unlock: () => void;
  private excluded = 0;
  private hasPassingFailure = false;
  private onIdle: (() => void) | undefined;

  constructor(
    private readonly services: Services,
    private readonly disk: Disk,
    private readonly batch: Batch,
    private readonly settings: RunSettings,
  ) {
    const { store, accounts, customerKeys, home } = services;
    const name = queueNameOf(batch);
    const unlock = tryLock(join(home, 'locks', name));
    if (!unlock) throw refusal('AlreadyRunning', message('queue.alreadyRunning'));
    this.unlock = unlock;
    this.queue = new CommandQueueStore(store.database, name);
    this.destinationId = store.shared.destinationId(batch.destination);
    this.janitor = new Janitor(store, accounts, (id) => id === batch.account.id);
    this.engine = new Engine({
      facilities: { store, queue: this.queue, disk, customerKeys, partSize: batch.partSize },
      accounts,
      janitor: this.janitor,
      patience: settings.patience,
      connections: settings.connections,
      onSaved: (results) => results.forEach((result) => this.report(result)),
      onChange: () => this.onIdle?.(),
    });
    this.engine.rateLimit.setRate(settings.rateLimit ?? 0);
  }

  progress(): Progress {
    return progressOf(this.engine);
  }

  /** A request that is waiting for its next try, if any is. */
  nextRetry(): Activity['retry'] {
    return this.engine.transfers.map((transfer) => transfer.activity()?.retry).find(Boolean);
  }

  async run(): Promise<RunEnding> {
    await this.walk();
    while (this.engine.isBusy) await new Promise<void>((resolve) => (this.onIdle = resolve));
    const { holds } = this.engine;
    this.stop();
    const stoppedBy = this.engine.storeFailure ?? holds[0]?.failure;
    if (stoppedBy) this.reportUnsent(stoppedBy);
    const canResume = stoppedBy !== undefined || this.hasPassingFailure;
    while (!canResume && this.queue.finishSome()) await nextTurn();
    if (!stoppedBy) await this.janitor.sweep();
    return { excluded: this.excluded, stoppedBy, canResume };
  }

  /** At once. What is unfinished stays on record. */
  stop(): void {
    this.engine.close();
  }

  close(): void {
    this.stop();
    this.janitor.close();
    this.unlock();
  }

  private async walk(): Promise<void> {
    const { roots, excludes } = this.batch;
    const isResumed = this.queue.reopen(this.destinationId);
    const walkId = new WalkStore(this.queue).add({ roots: [] }, this.destinationId, true).id;
    for await (const { entries, excluded } of this.disk.walk(roots, excludes)) {
      this.excluded += excluded;
      this.add(walkId, entries, isResumed);
      this.engine.refresh();
    }
    if (isResumed) this.queue.dropOutside(walkId);
  }

  private add(walkId: number, entries: Entry[], isResumed: boolean): void {
    const { shared, database } = this.services.store;
    const { destinationId, batch } = this;
    const files = entries.flatMap(({ path, name, size, fault, fingerprint }) => {
      const key = batch.destination.prefix + name;
      if (fault) {
        this.settings.onFile({ path, key, size, ...walkFailure(fault) });
        return [];
      }
      const optionSetId = shared.optionSetId(batch.optionsFor(name));
      return [{ walkId, path, key, size, destinationId, optionSetId, state: 'queued' as const, fingerprint }];
    });
    const finished = database.transaction(() =>
      files.flatMap((file) => (isResumed ? this.rejoin(file, file.fingerprint) : (this.queue.add(file), []))),
    );
    for (const report of finished) this.settings.onFile(report);
  }

  /** Returns the earlier run's report if that run stored this very file with these options. */
  private rejoin(file: NewRow, fingerprint: string | undefined): FileReport[] {
    const earlier = this.queue.withKey(file.key).find(({ path }) => path === file.path);
    if (!earlier) {
      this.queue.add(file);
      return [];
    }
    const isSame = earlier.fingerprint === fingerprint && earlier.optionSetId === file.optionSetId;
    const outcome = earlier.state === 'uploaded' && isSame ? outcomeOf(earlier) : undefined;
    this.queue.adopt(earlier, outcome ? { ...file, state: 'uploaded' } : file, file.size > LARGE_FILE_BYTES);
    if (!outcome) {
      // The spare key holds the earlier content, which is now the one to keep.
      if (earlier.state === 'uploaded') this.queue.setSpareKey(earlier.id, null);
      return [];
    }
    const warnings = [...outcome.warnings, message('resume.earlierRun')];
    return [{ ...outcome, warnings, path: file.path, key: earlier.spareKey ?? file.key, size: file.size }];
  }

  private report({ row, key, size, outcome }: RowResult): void {
    if (!outcome) return;
    if (outcome.status === 'failed' && outcome.failure && isRetryable(outcome.failure)) this.hasPassingFailure = true;
    const isKeyFile = outcome.status === 'uploaded' && looksLikeKeyFile(row.path);
    const warnings = isKeyFile ? [...outcome.warnings, message('file.sentSecret')] : outcome.warnings;
    this.settings.onFile({ ...outcome, warnings, path: row.path, key, size });
  }

  private reportUnsent(failure: Failure): void {
    // On a full disk these could not be saved, but they are true.
    const unsaved = this.engine.journal.pending.splice(0).filter(({ outcome }) => outcome);
    unsaved.forEach((result) => this.report(result));
    const reported = new Set(unsaved.map(({ row }) => row.id));
    for (const { id, path, key, size } of this.queue.queued()) {
      if (!reported.has(id)) this.settings.onUnsent({ path, key, size, status: 'failed', failure, warnings: [] });
    }
  }
}
