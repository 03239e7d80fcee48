import type { LinkTarget } from '../../app/links';
import { inChunks } from '../../flow/in-chunks';
import { hasLink } from '../../model/links';
import type { RequestPreview } from '../../model/objects';
import { refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { isPublic } from '../../model/options/resolve';
import { summarizeOptions } from '../../model/options/summarize';
import type { Problem } from '../../model/problem';
import { PROVIDERS } from '../../model/providers';
import { isFinished, type QueueRow, type Rows, type SelectionSummary } from '../../model/queue';
import { lookAlikeWarnings } from '../../operations/upload/look-alike';
import { previewUpload } from '../../operations/upload/preview';
import { Validator } from '../../planning/validate';
import type { Queue } from '../../queue/queue';
import type { TaskGroup } from '../../store/task-reader';
import { outcomeOf } from '../../store/task-record';
import type { RowTasks } from './row-tasks';

/** Stored tasks as the window shows them. */
export function rowsOf({ dependencies, engine }: Queue, ids: number[]): QueueRow[] {
  const { tasks, local } = dependencies;
  const validator = new Validator(dependencies);
  const running = new Map(engine.running.map((context) => [context.task.id, context]));
  const confirmed = local.multiparts.confirmedBytes(tasks.queueId);
  return tasks.get(ids).map((task) => {
    const { destination, account, options } = validator.resolve(task);
    const context = running.get(task.id);
    const outcome = outcomeOf(task);
    const shown = { ...task, key: task.renamedKey ?? task.key };
    const begun = (confirmed.get(task.id)?.bytes ?? 0) + (context?.inFlightBytes ?? 0);
    return {
      id: task.id,
      jobId: task.jobId,
      kind: task.kind,
      reason: task.reason ?? undefined,
      path: task.path,
      name: validator.nameOf(shown),
      key: validator.keyOf(shown),
      size: context?.size ?? task.size,
      state: task.state,
      destination,
      options,
      isPublic: isPublic(PROVIDERS[account?.provider ?? 'aws'], options.values),
      looksSecret: task.looksSecret === 1,
      problems: validator.problems(task),
      sentBytes: outcome?.receipt ? task.size : begun,
      activity: context?.activity(),
      warnings: context?.warnings ?? (outcome ? [] : lookAlikeWarnings(dependencies, task)),
      ...outcome,
    };
  });
}

/** Costs as much as there are groups of alike tasks, however many are selected. */
export async function summarizeSelection(queue: Queue, rows: Rows): Promise<SelectionSummary> {
  const groups = await queue.dependencies.tasks.groups(rows);
  const validator = new Validator(queue.dependencies);
  const editable = groups.filter((group) => group.kind === 'upload' && !isFinished(group));
  const resolutions = editable.map((group) => validator.resolve(group));
  const accountIds = new Set(resolutions.map(({ account }) => account?.id));
  const sum = (some: TaskGroup[], field: 'files' | 'bytes'): number =>
    some.reduce((total, group) => total + group[field], 0);
  const count = sum(groups, 'files');
  // The panel previews this row, and says that all are finished only if this one is.
  const shown = editable[0] ?? groups.find((group) => !isFinished(group)) ?? groups[0];
  const [first] = rowsOf(queue, shown ? [shown.firstId] : []);
  const problems = new Map<string, Problem>();
  for (const problem of resolutions.flatMap((each) => each.problems)) problems.set(problem.field, problem);
  return {
    count,
    bytes: sum(groups, 'bytes'),
    editable: sum(editable, 'files'),
    first,
    accountId: accountIds.size === 1 ? [...accountIds][0] : undefined,
    ...summarizeOptions(resolutions.map(({ options }) => options)),
    problems: count === 1 && first ? first.problems : [...problems.values()],
  };
}

/** The objects of those among the rows that have one. */
export async function linkTargetsOf(
  { core, rowTasks }: { core: Queue; rowTasks: RowTasks },
  rows: Rows,
): Promise<LinkTarget[]> {
  const { tasks, local } = core.dependencies;
  const targets: LinkTarget[] = [];
  await inChunks(await rowTasks.taskIds(rows), (ids) => {
    for (const task of tasks.get(ids)) {
      if (!hasLink(task.state) || task.destinationId === null) continue;
      const { accountId, bucket } = local.shared.destination(task.destinationId);
      const key = task.renamedKey ?? task.key;
      targets.push({ accountId, bucket, key, path: task.path, receipt: outcomeOf(task)?.receipt });
    }
  });
  return targets;
}

export async function previewRow(queue: Queue, id: number): Promise<RequestPreview[]> {
  const [row] = rowsOf(queue, [id]);
  if (!row) return [];
  if (!row.destination) throw refusal('NoDestination', message('queue.noDestination'));
  return previewUpload(queue.dependencies, { ...row, destination: row.destination, options: row.options.values });
}
