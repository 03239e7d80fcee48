import { fileFailure } from '../disk/file-failure';
import { STANDARD_INPUT, type UploadSpec } from '../model/job';
import { message } from '../model/messages';
import { compileRules } from '../model/options/rules';
import type { Dependencies } from '../operations/dependencies';
import type { PlannedTask, PlanStep } from './step';

/** One task for each file that a walk finds. With `readsForSecrets` false no file is read, so only names mark files as secret. */
export async function* planUpload(
  { local, disk }: Dependencies,
  spec: Omit<UploadSpec, 'kind'>,
  { readsForSecrets, rename }: { readsForSecrets?: boolean; rename?: (tasks: PlannedTask[]) => Promise<void> },
): AsyncGenerator<PlanStep> {
  const { rules, excludes } = local.settings.get();
  const optionsFor = compileRules(spec.ignoresRules ? [] : rules, local.presets.list(), spec.options);
  const stream = spec.roots.find(({ path }) => path === STANDARD_INPUT);
  if (stream) return yield { tasks: [{ kind: 'upload', ...stream, size: 0, options: optionsFor(stream.name) }] };
  const seen = { files: 0, excluded: 0 };
  for await (const { entries, excluded, ownData, unmatched, done } of disk.walk(
    spec.roots,
    spec.excludes ?? excludes,
    readsForSecrets,
  )) {
    const tasks = entries.map(({ path, name, size, fingerprint, fault, looksSecret }): PlannedTask => ({
      kind: 'upload',
      path,
      name,
      size,
      fingerprint,
      options: optionsFor(name),
      looksSecret,
      failure: fault ? fileFailure(fault).failure : undefined,
    }));
    await rename?.(tasks);
    seen.files += tasks.length;
    seen.excluded += excluded;
    const notes = ownData.map((path) => message('walk.ownData', { path }));
    if (done && seen.files === 0 && seen.excluded > 0) notes.push(message('walk.allLeftOut'));
    yield { tasks, excluded, notes, ownData, unmatchedExcludes: unmatched };
  }
}
