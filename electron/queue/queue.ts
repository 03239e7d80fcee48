import type { Disk } from '../disk/disk';
import { REQUEST_COST_BYTES } from '../flow/tuner';
import type { Destination } from '../model/account';
import type { JobSpec } from '../model/job';
import { TASK_STATES, type QueueSummary, type TaskState } from '../model/queue';
import type { Dependencies, Services } from '../operations/dependencies';
import { newNaming } from '../planning/renamer';
import type { TaskTable } from '../store/tasks';
import { DestinationScheduler } from './destination-scheduler';
import { Engine, type EngineSettings } from './engine';
import { Enqueuer, type Review } from './enqueue';
import { MultipartCleanup } from './multipart-cleanup';
import { Syncs } from './syncs';

export interface QueueSettings
  extends EngineSettings, Pick<Dependencies, 'isCommand' | 'partSize' | 'listingRetry' | 'input' | 'output'> {
  /** Whether this queue aborts the abandoned multipart uploads of an account. */
  cleansUpFor(accountId: string): boolean;
  review?: Review;
  /** Planning has stored some tasks. */
  onTasks?(isFirstOrLast: boolean): void;
}

const SPEED_SECONDS = 4;

/** What the window and the command both use: jobs are added, their tasks are planned and stored, and the engine runs them. */
export class Queue {
  readonly dependencies: Dependencies;
  readonly engine: Engine;
  readonly enqueuer: Enqueuer;
  readonly syncs: Syncs;
  readonly cleanup: MultipartCleanup;

  constructor(services: Services, tasks: TaskTable, disk: Disk, settings: QueueSettings) {
    const { local, accounts, customerKeys, home } = services;
    const { isCommand, partSize, listingRetry, input, output } = settings;
    const choices = { isCommand, partSize, listingRetry, input, output };
    this.dependencies = { local, accounts, customerKeys, home, tasks, disk, ...choices, standingAnswers: {} };
    this.cleanup = new MultipartCleanup(local, accounts, settings.cleansUpFor);
    this.engine = new Engine(this.dependencies, this.cleanup, settings);
    this.syncs = new Syncs(this.dependencies, this.engine);
    this.enqueuer = new Enqueuer(
      this.dependencies,
      // The engine does not know of this scheduler, so it runs no task, and only lends its connections.
      (destinationId) => new DestinationScheduler(this.engine, destinationId),
      (queued, isFirstOrLast) => {
        if (queued) this.engine.refresh({ onlyAppended: queued === 'appended' });
        else if (isFirstOrLast) this.engine.advanceSoon();
        settings.onTasks?.(isFirstOrLast);
      },
      settings.review,
    );
  }

  /** The job is on record when this returns. With `starts`, its tasks run as they are planned; without, they are left ready. */
  add(spec: JobSpec, destination: Destination | undefined, starts: boolean): { id: number; planned: Promise<void> } {
    const { local, tasks } = this.dependencies;
    const destinationId = destination ? local.shared.destinationId(destination) : null;
    if (spec.kind === 'upload') spec = { ...spec, naming: spec.naming ?? newNaming() };
    const job = tasks.jobs.add({ spec, destinationId, starts: starts && destinationId !== null });
    return { id: job.id, planned: this.enqueuer.run(job) };
  }

  /** How far the queue has come, from its saved totals and the running tasks. */
  summary(): QueueSummary {
    const { engine } = this;
    const { local, tasks } = this.dependencies;
    const totals = tasks.totals();
    const { isBusy: busy, holds, connections, databaseFailure } = engine;
    const begun = { queued: 0, paused: 0 };
    for (const { state, bytes } of local.multiparts.confirmedBytes(tasks.queueId).values()) {
      if (state === 'queued' || state === 'paused') begun[state] += bytes;
    }
    for (const { inFlightBytes } of engine.running) begun.queued += inFlightBytes;
    // These have ended, and the totals will have them once they are saved.
    for (const { size, outcome } of engine.resultWriter.pending)
      if (outcome?.receipt && !outcome.receipt.parts) begun.queued += size;
    const doneBytes =
      totals.uploaded.bytes + totals.downloaded.bytes + totals.copied.bytes + totals.moved.bytes + totals.updated.bytes;
    const workLeft = totals.queued.bytes - begun.queued + totals.queued.files * REQUEST_COST_BYTES;
    const workRate = busy ? engine.work.steadyRate() : 0;
    return {
      counts: Object.fromEntries(TASK_STATES.map((state) => [state, totals[state].files])) as Record<TaskState, number>,
      totalBytes: totals.queued.bytes + totals.paused.bytes + doneBytes,
      sentBytes: doneBytes + begun.queued + begun.paused,
      readyBytes: totals.ready.bytes,
      busy,
      planning: this.enqueuer.isPlanning,
      excluded: tasks.jobs.excludedInListed(),
      bytesPerSecond: busy ? engine.bytes.rate(SPEED_SECONDS) : 0,
      secondsLeft: workRate > 0 ? Math.max(0, workLeft / workRate) : undefined,
      throughput: engine.bytes.history(),
      connections,
      holds,
      databaseFailure,
    };
  }

  /** At once. Unfinished tasks and planning stay on record. */
  stop(): void {
    this.enqueuer.stop('all', { forGood: false });
    this.engine.close();
  }
}
