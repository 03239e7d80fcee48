import { inParallel } from '../../flow/in-parallel';
import { applyPatch, findPreset } from '../../model/options/patch';
import type { IfExists, OptionsPatch } from '../../model/options/schema';
import { PENDING_STATES, type Rows } from '../../model/queue';
import { isPattern, refuseBadPattern, usesAny } from '../../model/rename';
import type { Dependencies } from '../../operations/dependencies';
import { guardedOptions, md5Of, newNaming, Renamer } from '../../planning/renamer';
import { STARTABLE_STATES, Validator } from '../../planning/validate';
import type { Engine } from '../../queue/engine';
import type { Queue } from '../../queue/queue';
import type { TaskRecord, TaskTarget } from '../../store/task-record';
import type { TaskTable } from '../../store/tasks';
import type { Undo } from './undo';
import { chosenOptionsOf, idsOf, needsPlanning, UNFINISHED_STATES, type RowTasks } from './row-tasks';

function uploadsAmong(tasks: TaskRecord[]): TaskRecord[] {
  return tasks.filter(({ kind }) => kind === 'upload');
}

/** Changes to rows' options, names and destinations. A running task is stopped before it is changed. */
export class Edits {
  private readonly dependencies: Dependencies;
  private readonly engine: Engine;
  private readonly tasks: TaskTable;

  constructor(
    queue: Queue,
    private readonly rows: RowTasks,
    private readonly undo: Undo,
  ) {
    ({ dependencies: this.dependencies, engine: this.engine } = queue);
    this.tasks = queue.dependencies.tasks;
  }

  edit(rows: Rows, patch: OptionsPatch): Promise<void> {
    const patched = this.patcher(patch);
    const preset =
      patch.preset === undefined ? undefined : findPreset(this.dependencies.local.presets.list(), patch.preset);
    if (preset?.rename) return this.renameByPattern(rows, preset.rename, patched);
    return this.change(rows, (task) => ({ optionSetId: patched(task) }));
  }

  rename(rows: Rows, name: string): Promise<void> {
    const validator = new Validator(this.dependencies);
    const [only] = rows !== 'all' && rows.length === 1 ? this.tasks.get(rows) : [];
    if (!only || isPattern(name, validator.nameOf(only))) return this.renameByPattern(rows, name);
    return this.change(rows, (task) => ({ key: validator.storedKey(task, name) }));
  }

  renameEach(rows: Rows, rename: (name: string) => string): Promise<void> {
    const validator = new Validator(this.dependencies);
    return this.change(rows, (task) => ({ key: validator.storedKey(task, rename(validator.nameOf(task))) }));
  }

  /** An answer for all is about the kind of task that asked first: replacing objects says nothing about local files. */
  async answerConflict(rows: Rows, answer: IfExists): Promise<void> {
    const patched = this.patcher({ set: { ifExists: answer } });
    let kind: TaskRecord['kind'] | undefined;
    await this.rows.each(rows, ['conflict'], (found) => {
      kind ??= found[0]?.kind;
      if (rows === 'all' && kind) this.dependencies.standingAnswers[kind] = answer;
      const answered = found.filter((task) => task.kind === kind);
      this.tasks.retarget(answered.map((task) => ({ ...task, optionSetId: patched(task), state: 'queued' })));
    });
    this.engine.refresh();
  }

  /** Makes uploads ready again, following the window's destination and without what their last account gave them. */
  takeBack(rows: Rows): Promise<void> {
    const validator = new Validator(this.dependencies);
    const { shared } = this.dependencies.local;
    return this.rows.whileStopped(rows, UNFINISHED_STATES, (found) =>
      this.tasks.retarget(
        uploadsAmong(found).map((task) => ({
          id: task.id,
          key: validator.nameOf(task),
          destinationId: null,
          optionSetId: shared.optionSetId(chosenOptionsOf(this.dependencies, task)),
          state: needsPlanning(task) ? 'failed' : 'ready',
        })),
      ),
    );
  }

  private async renameByPattern(
    rows: Rows,
    pattern: string,
    optionsOf = (task: TaskRecord): number => task.optionSetId,
  ): Promise<void> {
    refuseBadPattern(pattern);
    const { dependencies } = this;
    const { shared } = dependencies.local;
    const md5s = usesAny(pattern, ['md5']) ? await this.md5sOf(rows) : undefined;
    const validator = new Validator(dependencies);
    const renamer = new Renamer(dependencies, newNaming(), ({ state }) => PENDING_STATES.includes(state));
    const guarded = new Map<number, number>();
    await this.change(rows, (task) => {
      const { path, destinationId } = task;
      const [md5, optionSetId] = [md5s?.get(task.id), optionsOf(task)];
      // A file that could not be read keeps its name, and its upload will say why.
      if (needsPlanning(task) || (md5s && !md5)) return { optionSetId };
      if (md5) this.tasks.setKeyWithMd5(task.id, task.key, md5);
      if (!guarded.has(optionSetId))
        guarded.set(optionSetId, shared.optionSetId(guardedOptions(pattern, shared.optionSet(optionSetId))));
      const name = renamer.nameOf(pattern, { path, destinationId, md5, name: validator.nameOf(task) });
      return { key: validator.storedKey(task, name), optionSetId: guarded.get(optionSetId)! };
    });
  }

  private async md5sOf(rows: Rows): Promise<Map<number, string | undefined>> {
    const files: Pick<TaskRecord, 'id' | 'path' | 'size'>[] = [];
    await this.rows.each(rows, UNFINISHED_STATES, (found) =>
      files.push(...uploadsAmong(found).map(({ id, path, size }) => ({ id, path, size }))),
    );
    return new Map(
      await inParallel(
        files,
        async (file) => [file.id, await md5Of(this.dependencies, file).catch(() => undefined)] as const,
      ),
    );
  }

  /** Gives the id of a task's options after the patch. */
  private patcher(patch: OptionsPatch): (task: TaskRecord) => number {
    const { shared, presets } = this.dependencies.local;
    const [validator, allPresets] = [new Validator(this.dependencies), presets.list()];
    const ids = new Map<object, number>();
    return (task) => {
      const resolution = validator.resolve(task);
      let id = ids.get(resolution);
      if (id === undefined) {
        const before = shared.optionSet(task.optionSetId);
        const chosen = before.chosen && applyPatch(before.chosen, patch, allPresets);
        const set = { ...applyPatch(before, patch, allPresets), chosen };
        const isFinal = task.kind === 'upload' && !STARTABLE_STATES.includes(task.state);
        id = shared.optionSetId(isFinal && resolution.account ? validator.finalOptions(set, resolution.account) : set);
        ids.set(resolution, id);
      }
      return id;
    };
  }

  /** An edit that can be undone. It pauses an upload whose parts would be thrown away, or whose key is now a duplicate. */
  private async change(rows: Rows, edit: (task: TaskRecord) => Partial<TaskTarget>): Promise<void> {
    const validator = new Validator(this.dependencies);
    const hasParts = this.dependencies.local.multiparts.confirmedBytes(this.tasks.queueId);
    const changes: { before: TaskTarget; after: TaskTarget }[] = [];
    await this.rows.whileStopped(rows, UNFINISHED_STATES, (found) => {
      const made = uploadsAmong(found).flatMap((task) => {
        const { id, key, destinationId, optionSetId, state } = task;
        const before = { id, key, destinationId, optionSetId, state };
        const after = { ...before, ...edit(task) };
        if (state === 'conflict' || (state === 'queued' && hasParts.has(id))) after.state = 'paused';
        return after.key === key && after.optionSetId === optionSetId ? [] : [{ before, after }];
      });
      this.tasks.retarget(made.map(({ after }) => after));
      const renamedIds = made.filter(({ before, after }) => after.key !== before.key).map(({ after }) => after.id);
      const duplicates = this.tasks
        .get(renamedIds)
        .filter((task) => task.state === 'queued' && validator.duplicateOf(task));
      this.tasks.setState(idsOf(duplicates), 'paused');
      changes.push(...made);
    });
    if (changes.length > 0) await this.undo.remember({ kind: 'edit', changes });
  }
}
