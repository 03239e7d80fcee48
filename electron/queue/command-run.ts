import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Disk } from '../disk/disk';
import type { StreamInput } from '../disk/stream-input';
import type { Account, Destination } from '../model/account';
import { refusal, type Failure } from '../model/failure';
import type { JobSpec } from '../model/job';
import { message } from '../model/messages';
import type { UploadOptions } from '../model/options/schema';
import { failureOfProblem, type Problem } from '../model/problem';
import { failedWith, type Outcome } from '../model/receipt';
import type { SyncStatus } from '../model/sync';
import type { ByteSink, Services } from '../operations/dependencies';
import { Validator } from '../planning/validate';
import { CommandTaskTable } from '../store/command-tasks';
import { tryLock } from '../store/process-lock';
import type { TaskResult } from '../store/results';
import { outcomeOf, type TaskRecord } from '../store/task-record';
import { Queue, type QueueSettings } from './queue';
import { startTasks } from './start';

export interface TaskReport extends Outcome {
  path: string;
  key: string;
  size: number;
}

export interface CommandJob {
  account: Account;
  destination: Destination;
  spec: JobSpec;
  /** What must be equal, besides the store and the destination, for two runs to be the same command. */
  identity: unknown;
  /** Where a download goes instead of a file. Such a job cannot resume. */
  output?: ByteSink;
  /** A job that reads this cannot be resumed. */
  input?: StreamInput;
}

export interface RunSettings extends Pick<
  QueueSettings,
  'retryBudget' | 'connections' | 'partSize' | 'listingRetry' | 'review'
> {
  rateLimit?: number;
  /** The run has a queue of its own, which no other run goes on from. */
  isDryRun?: boolean;
  onReport(report: TaskReport): void;
  /** A task that was not tried because the whole run had to stop. */
  onUntried(report: TaskReport): void;
  /** Resolves when more reports are welcome. */
  drained(): Promise<void>;
}

export interface RunEnding {
  excluded: number;
  /** Why the run stopped before every task was tried. */
  stoppedBy?: Failure;
  /** Running the command again goes on from here. */
  canResume: boolean;
  sync?: SyncStatus;
}

/** The options and the keys are not part of it, so a run with corrected ones goes on from the last. */
function queueNameOf({ account, destination, identity }: CommandJob): string {
  const store = account.keys.kind === 'practice' ? account.id : [account.provider, account.endpoint ?? account.region];
  const facts = [store, destination.bucket, destination.prefix, identity];
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 32);
}

/** Takes one command's job through a queue to its end, going on from an earlier run of the same command. */
export class CommandRun {
  readonly queue: Queue;
  private readonly tasks: CommandTaskTable;
  private readonly unlock: () => void;
  private jobId = 0;
  private hasEarlierRun = false;
  private onChange: (() => void) | undefined;

  constructor(
    private readonly services: Services,
    disk: Disk,
    private readonly job: CommandJob,
    private readonly settings: RunSettings,
  ) {
    const name = settings.isDryRun || job.output ? randomUUID() : queueNameOf(job);
    const unlock = tryLock(join(services.home, 'locks', name));
    if (!unlock) throw refusal('AlreadyRunning', message('queue.alreadyRunning'));
    this.unlock = unlock;
    this.tasks = new CommandTaskTable(services.local.database, name);
    this.queue = new Queue(services, this.tasks, disk, {
      ...settings,
      isCommand: true,
      output: job.output,
      input: job.input,
      cleansUpFor: (accountId) => accountId === job.account.id,
      onSaved: (results) => results.forEach((result) => this.report(result)),
      onChange: () => this.onChange?.(),
    });
    this.queue.engine.setRateLimit(settings.rateLimit ?? 0);
  }

  /** With `starts`, tasks run as they are planned. Without, nothing is sent until `finish`. Resolves with the job's id. */
  async plan({ starts }: { starts: boolean }): Promise<number> {
    let { spec } = this.job;
    // A killed run's parts are of another stream.
    if (this.job.input) this.tasks.delete(await this.tasks.ids({}));
    const earlier = this.tasks.jobs.latestSpec();
    if (spec.kind === 'upload' && earlier?.kind === 'upload') spec = { ...spec, naming: earlier.naming };
    this.hasEarlierRun = await this.tasks.reopen();
    const { id, planned } = this.queue.add(spec, this.job.destination, starts);
    await planned;
    if (this.hasEarlierRun) await this.tasks.dropOutside(id);
    return (this.jobId = id);
  }

  /** The planned tasks that have not started, each with what would keep it from starting. */
  *unstarted(): Generator<{ task: TaskRecord; options: UploadOptions; problems: Problem[]; failure?: Failure }> {
    if (this.tasks.totals().ready.files === 0) return;
    for (const page of this.tasks.pages(['ready'])) {
      const validator = new Validator(this.queue.dependencies);
      const sharingKeys = validator.withSharedKeys(page);
      for (const task of page) {
        const unreadable = outcomeOf(task)?.failure;
        const problems = unreadable ? [] : validator.problems(task, sharingKeys.has(task));
        const failure = problems[0] ? failureOfProblem(problems[0]) : unreadable;
        yield { task, options: validator.resolve(task).options.values, problems, failure };
      }
    }
  }

  /** Runs what can start, and fails the rest. */
  async finish(): Promise<RunEnding> {
    const { engine, dependencies, cleanup } = this.queue;
    if (this.tasks.totals().ready.files > 0)
      for (const page of this.tasks.pages(['ready'])) startTasks(dependencies, page);
    for (const { task, failure } of this.unstarted()) {
      const { key, path, size } = task;
      const outcome = failure && failedWith(failure);
      engine.record({ task, key, path, size, accountName: this.job.account.name, state: 'failed', outcome });
    }
    engine.refresh();
    while (engine.isBusy || engine.isSuspended) await new Promise<void>((resolve) => (this.onChange = resolve));
    const { holds } = engine;
    this.queue.stop();
    const excluded = this.tasks.jobs.excluded(this.jobId);
    const stoppedBy = engine.databaseFailure ?? holds[0]?.failure;
    if (stoppedBy) {
      await this.reportUntried(stoppedBy);
      return { excluded, stoppedBy, canResume: true };
    }
    const sync = this.job.spec.kind === 'sync' ? await this.queue.syncs.status(this.jobId) : undefined;
    const hasFailure = this.tasks.totals().failed.files > 0;
    if (!hasFailure) await this.tasks.drop();
    await this.tasks.dropForgotten();
    await cleanup.sweep();
    return { excluded, canResume: hasFailure, sync };
  }

  /** Forgets a plan that will not be run, unless it holds an earlier run's progress. */
  async discard(): Promise<void> {
    if (!this.hasEarlierRun) await this.tasks.drop();
  }

  /** Stops the job and forgets it, which aborts its multipart uploads. Returns whether none of those is left. */
  async abandon(): Promise<boolean> {
    const { multiparts } = this.services.local;
    this.queue.stop();
    await this.job.input?.upload;
    await this.tasks.drop();
    await this.queue.cleanup.sweep();
    const destinationId = this.services.local.shared.destinationId(this.job.destination);
    return !multiparts.abandoned().some((record) => record.destinationId === destinationId);
  }

  close(): void {
    this.queue.stop();
    this.queue.cleanup.close();
    this.unlock();
  }

  private report({ task, key, path, size, outcome }: TaskResult): void {
    if (!outcome) return;
    const warnings = [...outcome.warnings];
    if (outcome.repeated) warnings.push(message('resume.earlierRun'));
    if (outcome.status === 'uploaded' && task.looksSecret) warnings.push(message('file.sentSecret'));
    // Spreading the outcome first would be several times slower.
    this.settings.onReport(Object.assign({ path, key, size }, outcome, { warnings }));
  }

  private async reportUntried(failure: Failure): Promise<void> {
    // On a full disk these could not be saved, but they are true.
    const unsaved = this.queue.engine.resultWriter.pending.splice(0).filter(({ outcome }) => outcome);
    unsaved.forEach((result) => this.report(result));
    const reported = new Set(unsaved.map(({ task }) => task.id));
    for (const page of this.tasks.pages(['queued'])) {
      await this.settings.drained();
      for (const { id, path, key, size } of page)
        if (!reported.has(id)) this.settings.onUntried({ path, key, size, ...failedWith(failure) });
    }
  }
}
