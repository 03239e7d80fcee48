import { inParallel } from '../flow/in-parallel';
import { failureOf } from '../model/failure';
import type { UploadSpec } from '../model/job';
import type { OptionSet } from '../model/options/schema';
import { PENDING_STATES } from '../model/queue';
import { usesAny } from '../model/rename';
import type { Dependencies } from '../operations/dependencies';
import type { Job } from '../store/jobs';
import { guardedOptions, md5Of, newNaming, Renamer } from './renamer';
import type { PlannedTask } from './step';

/** Renames each step of an upload's plan by the job's pattern, or else by that of the last rule that a file meets. */
export function planRenaming(
  dependencies: Dependencies,
  job: Job & { spec: UploadSpec },
): ((step: PlannedTask[]) => Promise<void>) | undefined {
  const { local, isCommand } = dependencies;
  const { rename, naming = newNaming() } = job.spec;
  const presetPatterns = new Map(
    local.presets.list().flatMap((each) => (each.rename ? [[each.name, each.rename]] : [])),
  );
  if (rename === '' || (!rename && presetPatterns.size === 0)) return undefined;

  const renamer = new Renamer(
    dependencies,
    naming,
    ({ jobId, state }) => isCommand || jobId === job.id || PENDING_STATES.includes(state),
  );
  const guarded = new Map<OptionSet, OptionSet>();

  function patternOf({ rules = [] }: OptionSet): string | undefined {
    if (rename) return rename;
    const { destinationId } = job;
    const place = destinationId === null ? local.settings.get().destination : local.shared.destination(destinationId);
    const rule = rules.findLast(
      ({ preset, accountId = place?.accountId }) => presetPatterns.has(preset) && accountId === place?.accountId,
    );
    return rule && presetPatterns.get(rule.preset);
  }

  return async (step) => {
    const hashed = step.filter((task) => !task.failure && usesAny(patternOf(task.options) ?? '', ['md5']));
    await inParallel(hashed, async (task) => {
      try {
        task.keyMd5 = await md5Of(dependencies, task, task.options.values.stripExif);
      } catch (error) {
        task.failure = failureOf(error);
      }
    });
    renamer.noteSaved();
    for (const task of step) {
      const pattern = task.failure ? undefined : patternOf(task.options);
      if (!pattern) continue;
      task.name = renamer.nameOf(pattern, { ...task, destinationId: job.destinationId, md5: task.keyMd5 });
      if (!guarded.has(task.options)) guarded.set(task.options, guardedOptions(pattern, task.options));
      task.options = guarded.get(task.options)!;
    }
  };
}
