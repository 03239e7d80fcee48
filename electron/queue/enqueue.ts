import { mayBeSameContent } from '../disk/real-fs';
import { once } from 'node:events';
import { inChunks } from '../flow/in-chunks';
import type { Destination } from '../model/account';
import { PENDING_STATES } from '../model/queue';
import { failedWith } from '../model/receipt';
import { PHASES } from '../model/sync';
import type { Dependencies } from '../operations/dependencies';
import { mustPlanBeforeStart, plan } from '../planning/plan';
import type { PlannedTask, PlanningHost, PlanStep } from '../planning/step';
import { STARTABLE_STATES, Validator } from '../planning/validate';
import type { Job } from '../store/jobs';
import { isOfSync, outcomeOf, sourceOf, type NewTask, type TaskRecord } from '../store/task-record';
import { finalizeTargets, startTasks } from './start';

type FoundTask = NewTask & Pick<PlannedTask, 'fingerprint'>;

type JobIds = number[] | 'all';

/** `appended` tasks are last in the order, and `started` ones may be anywhere in it. */
export type OnTasks = (queued: 'appended' | 'started' | undefined, isFirstOrLast: boolean) => void;

/** Sees each step of a plan before any of its tasks can start, and returns what is to be stored of it. */
export type Review = (step: PlanStep) => PlanStep | Promise<PlanStep>;

/** Stores each job's tasks as they are planned. A job is on record first, so a restart finishes its planning. */
export class Enqueuer {
  private readonly planning = new Map<Job, Promise<void>>();
  private readonly stopping = new WeakMap<Job, AbortController>();

  constructor(
    private readonly dependencies: Dependencies,
    private readonly accessTo: PlanningHost['accessTo'],
    private readonly onTasks: OnTasks,
    private readonly review?: Review,
  ) {}

  get isPlanning(): boolean {
    return this.planning.size > 0;
  }

  isPlanningJob(id: number): boolean {
    return [...this.planning.keys()].some((job) => job.id === id);
  }

  /** Resolves when the job has all its tasks, or was stopped. */
  run(job: Job, { isResumed = false } = {}): Promise<void> {
    const ended = this.storeTasks(job, isResumed).finally(() => {
      if (this.planning.delete(job)) this.onTasks(undefined, true);
    });
    this.planning.set(job, ended);
    return ended;
  }

  /** Makes the tasks still to be planned start too. Waits for the jobs that must be planned before they start. */
  async startAsPlanned(jobs: JobIds, destination: Destination | null, signal: AbortSignal): Promise<void> {
    const { local, tasks } = this.dependencies;
    const awaited = this.among(jobs)
      .filter(({ spec }) => mustPlanBeforeStart(spec))
      .map((job) => this.planning.get(job));
    if (awaited.length > 0 && !signal.aborted) await Promise.race([Promise.allSettled(awaited), once(signal, 'abort')]);
    if (signal.aborted) return;
    for (const job of this.among(jobs).filter(({ spec }) => spec.kind === 'upload')) {
      if (destination?.bucket) job.destinationId ??= local.shared.destinationId(destination);
      job.starts = job.destinationId !== null;
      tasks.jobs.update(job);
    }
  }

  leaveReady(jobs: JobIds): void {
    for (const job of this.among(jobs)) this.dependencies.tasks.jobs.update(Object.assign(job, { starts: false }));
  }

  /** With `forGood`, the planning is not finished after a restart either. */
  stop(jobs: JobIds, { forGood }: { forGood: boolean }): void {
    for (const job of this.among(jobs)) {
      if (forGood) this.dependencies.tasks.jobs.endPlanning(job.id);
      this.planning.delete(job);
      this.stopping.get(job)?.abort();
    }
  }

  private among(jobs: JobIds): Job[] {
    return [...this.planning.keys()].filter(({ id }) => jobs === 'all' || jobs.includes(id));
  }

  private async storeTasks(job: Job, isResumed: boolean): Promise<void> {
    const { tasks } = this.dependencies;
    const known = isResumed ? await tasks.jobs.plannedSoFar(job.id) : undefined;
    const isNew = ({ path, source }: PlannedTask): boolean => !known?.has(source ? JSON.stringify(source) : path);
    const startsLast = mustPlanBeforeStart(job.spec);
    const stopping = new AbortController();
    this.stopping.set(job, stopping);
    let isFirst = true;
    if (job.spec.kind === 'sync') tasks.syncs.supersedeEarlier(job.id);
    const host = { accessTo: this.accessTo, signal: stopping.signal };
    for await (const planned of plan(this.dependencies, job, host)) {
      const step = (await this.review?.(planned)) ?? planned;
      if (!this.planning.has(job)) return;
      if (step.excluded && !isResumed) tasks.jobs.addExcluded(job.id, step.excluded);
      if (step.findings) tasks.syncs.saveFindings(job.id, step.findings);
      await inChunks(step.tasks.filter(isNew), (chunk) => {
        if (!this.planning.has(job)) return;
        const starts = job.starts && !startsLast;
        const areAllNew = this.save(job, chunk, starts);
        this.onTasks(starts ? (areAllNew ? 'appended' : 'started') : undefined, isFirst);
        isFirst = false;
      });
    }
    const unstarted =
      job.starts && (startsLast || isResumed) ? await tasks.ids({ jobId: job.id, states: ['ready'] }) : [];
    await inChunks(unstarted, (ids) => {
      if (!job.starts || !this.planning.has(job)) return;
      const ready = tasks.get(ids).filter(({ state }) => state === 'ready');
      this.onTasks(startTasks(this.dependencies, ready) > 0 ? 'started' : undefined, false);
    });
    if (job.spec.kind === 'sync' && !job.spec.only && this.planning.has(job))
      await inChunks(tasks.syncs.leftovers(job.id), (ids) => tasks.delete(ids));
    if (this.planning.has(job)) tasks.jobs.endPlanning(job.id);
  }

  /** With `starts`, a task that has no problem is queued from the outset. Returns whether none took an earlier one's place. */
  private save({ id, destinationId }: Job, planned: PlannedTask[], starts: boolean): boolean {
    const { local, tasks, isCommand } = this.dependencies;
    const prefix = destinationId === null ? '' : local.shared.destination(destinationId).prefix;
    let found = planned.map((task): FoundTask => ({
      id: 0,
      kind: task.kind,
      path: task.path,
      key: prefix + task.name,
      keyMd5: task.keyMd5,
      source: task.source ? JSON.stringify(task.source) : null,
      size: task.size,
      fingerprint: task.fingerprint,
      destinationId,
      optionSetId: local.shared.optionSetId(task.options),
      // A command fails all that could not start at its end, in one place.
      state: task.failure && !isCommand ? 'failed' : 'ready',
      looksSecret: Number(task.looksSecret ?? false),
      reason: task.reason ?? null,
      phase: task.phase ?? PHASES.assets,
      outcome: task.failure ? JSON.stringify(failedWith(task.failure)) : null,
    }));
    const sharingKeys = new Validator(this.dependencies).withSharedKeys(found);
    const earlier = new Map([...sharingKeys].map((task) => [task, this.earlierOf(task)]));
    // A command that is run again goes on with its earlier tasks. A second drop adds nothing that is in the list already.
    // A sync takes over what an earlier one left undone.
    for (const [task, same] of earlier) {
      if (isCommand || (isOfSync(task) && same && isOfSync(same) && STARTABLE_STATES.includes(same.state)))
        task.id = same?.id ?? 0;
      else if (isOfSync(task) && same) tasks.syncs.noteLostTask(id);
    }
    found = found.filter((task) => task.id || !earlier.get(task));
    if (starts || isCommand) {
      const targets = finalizeTargets(this.dependencies, found, ({ outcome }) => starts && !outcome, sharingKeys);
      for (const [task, target] of targets) Object.assign(task, target);
    }
    for (const [task, same] of earlier) if (task.id && same) this.keepReceipt(task, same);
    tasks.save(id, found);
    return found.every((task) => task.id === 0);
  }

  private earlierOf(task: FoundTask): TaskRecord | undefined {
    const { kind, key, path, destinationId, state } = task;
    const { tasks, isCommand } = this.dependencies;
    return tasks.withKey(key).find((other) => {
      if (other.kind !== kind || other.path !== path) return false;
      const isListed =
        PENDING_STATES.includes(other.state) ||
        (other.state === 'failed' && (state === 'failed' || (isOfSync(task) && isOfSync(other))));
      return isCommand || (kind === 'upload' && isListed && other.destinationId === destinationId);
    });
  }

  /** With the receipt of an unchanged file, the operation asks the store for that object instead of sending it again. */
  private keepReceipt(task: FoundTask, earlier: TaskRecord): void {
    // A download checks by itself that its file is still as it left it.
    if (task.kind === 'download' && earlier.state === 'downloaded' && task.source === earlier.source)
      task.outcome ??= sourceOf(task).etag ? earlier.outcome : null;
    if (task.outcome || outcomeOf(earlier)?.status !== 'uploaded') return;
    if (mayBeSameContent(earlier.fingerprint ?? '', task.fingerprint ?? '') && earlier.optionSetId === task.optionSetId)
      task.outcome = earlier.outcome;
    // The renamed key holds the earlier content, which is now the one to keep.
    else this.dependencies.tasks.setRenamedKey(earlier.id, null);
  }
}
