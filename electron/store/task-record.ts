import type { PinnedObject, SyncReason, TaskKind } from '../model/job';
import type { TaskState } from '../model/queue';
import type { Outcome } from '../model/receipt';
import type { Phase } from '../model/sync';

/** Files above this size are scheduled apart, so that small ones need not wait behind them. */
export const LARGE_FILE_BYTES = 16 * 2 ** 20;

/** What the `large` column holds. Each class is scheduled apart. */
export const SIZE_CLASS = { small: 0, large: 1, bodiless: 2 } as const;
export type SizeClass = (typeof SIZE_CLASS)[keyof typeof SIZE_CLASS];

export function isBodiless({ kind }: Pick<TaskRecord, 'kind'>): boolean {
  return kind === 'delete' || kind === 'restore';
}

export function sizeClassOf({ kind, size }: Pick<TaskRecord, 'kind' | 'size'>): SizeClass {
  if (isBodiless({ kind })) return SIZE_CLASS.bodiless;
  return size > LARGE_FILE_BYTES ? SIZE_CLASS.large : SIZE_CLASS.small;
}

export interface TaskRecord {
  id: number;
  jobId: number;
  kind: TaskKind;
  position: number;
  /** The file on this computer, or empty if the task has none. */
  path: string;
  /** With no destination, only the part below the window's folder. */
  key: string;
  /** The free key that "keep both" chose instead. */
  renamedKey: string | null;
  /** The MD5 that a name pattern put into the key. */
  keyMd5: string | null;
  /** A PinnedObject as JSON. */
  source: string | null;
  size: number;
  destinationId: number | null;
  optionSetId: number;
  state: TaskState;
  looksSecret: number;
  attemptedAt: number | null;
  fingerprint: string | null;
  signedBy: string | null;
  finishedAt: number | null;
  /** An Outcome as JSON. */
  outcome: string | null;
  /** Null unless the task is a sync's. */
  reason: SyncReason | null;
  /** The phase that it waits for, even while it is queued. */
  phase: Phase;
}

export interface WaitingTask extends TaskRecord {
  /** 1 if a multipart upload was begun for it. */
  hasParts: number;
}

/** Where and how a task goes. */
export type TaskTarget = Pick<TaskRecord, 'id' | 'key' | 'destinationId' | 'optionSetId' | 'state'>;

/** Its id is 0 until it is stored. */
export type NewTask = TaskTarget &
  Pick<TaskRecord, 'kind' | 'path' | 'source' | 'size' | 'looksSecret' | 'outcome' | 'reason' | 'phase'> & {
    keyMd5?: string | null;
  };

export function isOfSync({ reason }: Pick<TaskRecord, 'reason'>): boolean {
  return reason !== null;
}

export function outcomeOf({ outcome }: Pick<TaskRecord, 'outcome'>): Outcome | undefined {
  return outcome ? (JSON.parse(outcome) as Outcome) : undefined;
}

export function sourceOf({ source, key }: Pick<TaskRecord, 'source' | 'key'>): PinnedObject {
  return source ? (JSON.parse(source) as PinnedObject) : { key };
}

/** An upload that is in no queue, for what planning asks of a file and its object. */
export function unsavedTask(known: Partial<WaitingTask>): WaitingTask {
  const identity = { id: 0, jobId: 0, position: 0, kind: 'upload', reason: null, phase: 0, state: 'ready' } as const;
  const origin = { path: '', source: null, size: 0, looksSecret: 0 };
  const target = { destinationId: null, key: '', renamedKey: null, keyMd5: null, optionSetId: 0 };
  const tries = { attemptedAt: null, hasParts: 0, fingerprint: null, signedBy: null, finishedAt: null, outcome: null };
  return { ...identity, ...origin, ...target, ...tries, ...known };
}
