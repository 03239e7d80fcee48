import type { Failure } from '../model/failure';
import type { PinnedObject, SyncReason, TaskKind } from '../model/job';
import type { Message } from '../model/messages';
import type { OptionSet } from '../model/options/schema';
import type { Phase, SyncFindings } from '../model/sync';
import type { DestinationAccess } from '../operations/task-context';

export interface PlannedTask {
  kind: TaskKind;
  path: string;
  /** The key below the destination's folder. */
  name: string;
  size: number;
  /** Equal sets are the same object. */
  options: OptionSet;
  source?: PinnedObject;
  fingerprint?: string;
  /** The MD5 that a name pattern put into the name. */
  keyMd5?: string;
  looksSecret?: boolean;
  /** Why the task cannot be tried at all. */
  failure?: Failure;
  /** Only a sync's tasks have these. */
  reason?: SyncReason;
  phase?: Phase;
}

export const NO_OPTIONS: OptionSet = { values: {} };

/** A task on a stored object, named by its key. With a failure, `source` is a folder that could not be listed. */
export function objectTask(kind: TaskKind, source: PinnedObject, failure?: Failure): PlannedTask {
  const { key: name, size = 0 } = source;
  return { kind, path: '', name, size, options: NO_OPTIONS, source: failure ? undefined : source, failure };
}

export interface PlanStep {
  tasks: PlannedTask[];
  /** How many files and folders were left out. */
  excluded?: number;
  /** What the person should know of those. */
  notes?: Message[];
  /** The paths that were left out as Hoist's own data. */
  ownData?: string[];
  /** On the last step of a walk or a listing. */
  unmatchedExcludes?: string[];
  /** On the last step of a sync. */
  findings?: SyncFindings;
}

/** What the queue lends to a plan that makes many requests. */
export interface PlanningHost {
  /** Aborts when the planning is stopped. */
  signal: AbortSignal;
  /** The caller disposes of its breaker. */
  accessTo(destinationId: number): DestinationAccess & { breaker: { dispose(): void } };
}
