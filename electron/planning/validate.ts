import type { Account, Destination } from '../model/account';
import { message } from '../model/messages';
import { checkFile, checkOptions, checkForCommand } from '../model/options/check';
import { resolveOptions } from '../model/options/resolve';
import type { OptionSet } from '../model/options/schema';
import type { Problem } from '../model/problem';
import { isFinished, PENDING_STATES, type TaskState } from '../model/queue';
import type { Dependencies } from '../operations/dependencies';
import type { TaskRecord, TaskTarget } from '../store/task-record';

/** Where a group of tasks goes, with what options, and what is wrong with those. */
export interface Resolution {
  destination?: Destination;
  account?: Account;
  options: OptionSet;
  problems: Problem[];
}

/** As much of a task as decides whether it can start. */
export type CheckedTask = TaskTarget & Pick<TaskRecord, 'kind' | 'size' | 'looksSecret'> & { keyMd5?: string | null };
type Alike = Pick<TaskRecord, 'kind' | 'destinationId' | 'optionSetId' | 'state'>;

/** Tasks in these states have their options resolved when they start. The others keep what they were started with. */
export const STARTABLE_STATES: readonly TaskState[] = ['ready', 'failed', 'cancelled'];

export function optionProblems(
  { customerKeys, isCommand }: Pick<Dependencies, 'customerKeys' | 'isCommand'>,
  account: Account,
  { values }: OptionSet,
): Problem[] {
  const keyInfo = values.customerKey ? customerKeys.info(values.customerKey) : undefined;
  return [...checkOptions(account, values, keyInfo), ...(isCommand ? checkForCommand(values) : [])];
}

/** Works out how tasks would go right now, and what keeps them from starting. It caches, so make one for each piece of work. */
export class Validator {
  private readonly resolutions = new Map<string, Resolution>();
  /** What a task with no destination of its own follows. */
  private readonly windowDestination: Destination | undefined;

  constructor(private readonly dependencies: Dependencies) {
    const { destination } = dependencies.local.settings.get();
    if (destination?.bucket && !dependencies.isCommand) this.windowDestination = destination;
  }

  resolve(task: Alike): Resolution {
    const id = `${task.kind} ${task.destinationId} ${task.optionSetId} ${task.state}`;
    let resolution = this.resolutions.get(id);
    if (!resolution) this.resolutions.set(id, (resolution = this.resolveAnew(task)));
    return resolution;
  }

  /** The options that an upload starts with. The window adds its own rule for existing keys. */
  finalOptions(set: OptionSet, account: Account): OptionSet {
    const resolved = resolveOptions(set, account);
    if (this.dependencies.isCommand) return resolved;
    const { ifExists } = this.dependencies.local.settings.get();
    if (ifExists !== 'replace') resolved.values.ifExists ??= ifExists;
    return JSON.stringify(resolved) === JSON.stringify(set) ? set : { ...resolved, chosen: set.chosen ?? set };
  }

  keyOf(task: TaskTarget): string {
    return task.destinationId === null ? (this.windowDestination?.prefix ?? '') + task.key : task.key;
  }

  /** The key below the destination's folder. */
  nameOf(task: TaskTarget): string {
    return task.destinationId === null ? task.key : task.key.slice(this.destinationOf(task)?.prefix.length);
  }

  /** What the task's `key` must be for it to have this name. */
  storedKey(task: TaskTarget, name: string): string {
    return task.destinationId === null ? name : (this.destinationOf(task)?.prefix ?? '') + name;
  }

  problems(task: CheckedTask, mayHaveDuplicate = true): Problem[] {
    const { account, options, problems } = this.resolve(task);
    if (task.kind !== 'upload' || isFinished(task)) return problems;
    let own = account ? checkFile(account, options.values, { key: this.keyOf(task), size: task.size }) : [];
    // The size of a stream is checked as it is read.
    if (this.dependencies.input) own = own.filter(({ field }) => field !== 'size');
    if (task.looksSecret && !this.dependencies.isCommand)
      own.push({ field: 'file', message: message('file.looksSecret') });
    const duplicate = mayHaveDuplicate && task.state !== 'queued' ? this.duplicateOf(task) : undefined;
    if (duplicate) own.push({ field: 'key', message: message('file.duplicateKey', { path: duplicate.path }) });
    return [...problems, ...own];
  }

  /** Those whose key another task has too, in any bucket or state. Only they can have a duplicate. */
  withSharedKeys<Task extends TaskTarget>(tasks: Task[]): Set<Task> {
    const claims = tasks.flatMap((task) =>
      this.possibleStoredKeys(task).map((key): [string, number] => [key, task.id]),
    );
    const taken = this.dependencies.tasks.keysOfOthers(claims);
    return new Set(
      taken.size > 0 ? tasks.filter((task) => this.possibleStoredKeys(task).some((key) => taken.has(key))) : [],
    );
  }

  /** Another pending upload to the same object, unless both have the same bytes by the MD5 in their key. */
  duplicateOf(task: CheckedTask): TaskRecord | undefined {
    if (task.kind !== 'upload') return undefined;
    const key = this.keyOf(task);
    const destination = this.destinationOf(task);
    const hasSameBytes = ({ keyMd5 }: TaskRecord): boolean =>
      !!keyMd5 && keyMd5 === task.keyMd5 && key.includes(keyMd5);
    return this.possibleStoredKeys(task)
      .flatMap((storedKey) => this.dependencies.tasks.withKey(storedKey, task.id))
      .find((other) => {
        const { accountId, bucket } = this.destinationOf(other) ?? {};
        const isSameBucket = accountId === destination?.accountId && bucket === destination?.bucket;
        const isPendingUpload = other.kind === 'upload' && PENDING_STATES.includes(other.state);
        return isSameBucket && isPendingUpload && this.keyOf(other) === key && !hasSameBytes(other);
      });
  }

  private destinationOf({ destinationId }: Pick<TaskRecord, 'destinationId'>): Destination | undefined {
    return destinationId === null ? this.windowDestination : this.dependencies.local.shared.destination(destinationId);
  }

  private resolveAnew(task: Alike): Resolution {
    const { local, accounts } = this.dependencies;
    const destination = this.destinationOf(task);
    const account = destination && accounts.get(destination.accountId);
    let options = local.shared.optionSet(task.optionSetId);
    if (!account) {
      const isOrphan = task.destinationId !== null && !isFinished(task);
      const problems: Problem[] = isOrphan ? [{ field: 'file', message: message('queue.accountGone') }] : [];
      return { destination, options: resolveOptions(options), problems };
    }
    if (task.kind !== 'upload' || isFinished(task)) return { destination, account, options, problems: [] };
    if (STARTABLE_STATES.includes(task.state)) options = this.finalOptions(options, account);
    return { destination, account, options, problems: optionProblems(this.dependencies, account, options) };
  }

  /** How another task would hold this one's key: whole, or below the window's folder. */
  private possibleStoredKeys(task: TaskTarget): string[] {
    const key = this.keyOf(task);
    const prefix = this.windowDestination?.prefix ?? '';
    return prefix && key.startsWith(prefix) ? [key, key.slice(prefix.length)] : [key];
  }
}
