import type { Destination } from '../model/account';
import type { Dependencies } from '../operations/dependencies';
import { Validator, type CheckedTask } from '../planning/validate';
import { outcomeOf, type TaskRecord, type TaskTarget } from '../store/task-record';

const RECENT_DESTINATIONS = 8;

function noteRecent({ local }: Dependencies, latest: Destination): void {
  const isLatest = (other?: Destination): boolean =>
    other?.accountId === latest.accountId && other.bucket === latest.bucket && other.prefix === latest.prefix;
  const recent = local.settings.get().recentDestinations;
  if (isLatest(recent[0])) return;
  const recentDestinations = [latest, ...recent.filter((other) => !isLatest(other))].slice(0, RECENT_DESTINATIONS);
  local.settings.update({ recentDestinations });
}

/**
 * Sets the final destination and key of each task that has a destination. One that `mayStart` and has no problem also gets
 * its final options, and is queued. The caller stores the targets.
 */
export function finalizeTargets<Task extends CheckedTask>(
  dependencies: Dependencies,
  tasks: Task[],
  mayStart: (task: Task) => boolean,
  sharingKeys?: Set<Task>,
): Map<Task, TaskTarget> {
  const { shared } = dependencies.local;
  const validator = new Validator(dependencies);
  const mayHaveDuplicate = sharingKeys ?? validator.withSharedKeys(tasks);
  const targets = new Map<Task, TaskTarget>();
  let windowDestinationId: number | undefined;
  let latest: Destination | undefined;
  for (const task of tasks) {
    const { destination, account, options } = validator.resolve(task);
    if (!destination || !account) continue;
    const destinationId = task.destinationId ?? (windowDestinationId ??= shared.destinationId(destination));
    const starts = mayStart(task) && validator.problems(task, mayHaveDuplicate.has(task)).length === 0;
    // Nobody can change a command's options later, so they are final even while the task waits.
    const optionSetId = starts || dependencies.isCommand ? shared.optionSetId(options) : task.optionSetId;
    const state = starts ? 'queued' : task.state;
    targets.set(task, { id: task.id, key: validator.keyOf(task), destinationId, optionSetId, state });
    if (starts && task.kind === 'upload') latest = destination;
  }
  if (latest && !dependencies.isCommand) noteRecent(dependencies, latest);
  return targets;
}

/** Queues the stored tasks that `mayStart` and have no problem. Returns how many. */
export function startTasks(
  dependencies: Dependencies,
  tasks: TaskRecord[],
  mayStart: (task: TaskRecord) => boolean = (task) => task.state !== 'ready' || !outcomeOf(task)?.failure,
): number {
  const targets = [...finalizeTargets(dependencies, tasks, mayStart).values()];
  dependencies.tasks.retarget(targets);
  return targets.filter(({ state }) => state === 'queued').length;
}
