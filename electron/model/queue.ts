import * as v from 'valibot';
import type { Destination } from './account';
import type { Failure } from './failure';
import type { PinnedObject, SyncReason, TaskKind } from './job';
import type { Message } from './messages';
import type { OptionName, OptionSet, Origin, Pair, UploadOptions } from './options/schema';
import type { Problem } from './problem';
import { DONE_STATUSES, STATUSES, type Receipt } from './receipt';

/**
 * A task's durable state. One that is running is `queued` with an `activity`, so a crash leaves nothing to undo.
 * `conflict` waits for an answer to "this key exists".
 */
export const TASK_STATES = ['ready', 'queued', 'paused', 'conflict', ...STATUSES, 'cancelled'] as const;
export type TaskState = (typeof TASK_STATES)[number];

/** These will act on their object unless someone stops them. */
export const PENDING_STATES: readonly TaskState[] = ['ready', 'queued', 'paused', 'conflict'];
export const FINISHED_STATES: readonly TaskState[] = [...DONE_STATUSES, 'skipped'];
/** What "Clear finished" removes. */
export const CLEARED_STATES: readonly TaskState[] = [...FINISHED_STATES, 'cancelled'];

export function isFinished({ state }: { state: TaskState }): boolean {
  return FINISHED_STATES.includes(state);
}

export function countOf(counts: Record<TaskState, number>, states: readonly TaskState[]): number {
  return states.reduce((sum, state) => sum + counts[state], 0);
}

export interface Activity {
  phase: 'sending' | 'finishing' | 'retrying';
  bytesPerSecond: number;
  secondsLeft?: number;
  retry?: { reason: Failure; at: number };
}

/** What the row of a whole job shows. */
export interface JobSummary {
  counts: Record<TaskState, number>;
  /** How many of the ready ones cannot start. */
  blocked: number;
  excluded: number;
  isOpen: boolean;
  /** Whether the row's name is a folder that holds them all, rather than the first file's. */
  isFolder: boolean;
  /** For a sync, whose files are named from inside its folder. */
  sync?: { folderName: string; unchanged: number };
}

/** A task as the window shows it, or with `job` a whole job, whose id is the negative of the job's. */
export interface QueueRow {
  id: number;
  jobId: number;
  job?: JobSummary;
  /** For a row beneath its job's: how much of its name that one shows already. */
  namedAbove?: number;
  kind: TaskKind;
  /** Why a sync has it. */
  reason?: SyncReason;
  path: string;
  /** The key below the destination's folder. */
  name: string;
  key: string;
  size: number;
  state: TaskState;
  /** Until Upload is pressed, a row follows the window's destination, and has none while that is unchosen. */
  destination?: Destination;
  /** As they will be or were sent: with account defaults, mapped to the provider. */
  options: OptionSet;
  isPublic: boolean;
  /** The file probably holds keys or passwords. It does not start until the person allows it. */
  looksSecret: boolean;
  problems: Problem[];
  sentBytes: number;
  activity?: Activity;
  receipt?: Receipt;
  failure?: Failure;
  warnings: Message[];
  missingOptions?: OptionName[];
}

export const QueueViewSchema = v.object({
  sort: v.picklist(['position', 'name', 'size', 'state']),
  descending: v.boolean(),
  text: v.pipe(v.string(), v.maxLength(1024)),
  /** Empty for all. */
  states: v.array(v.picklist(TASK_STATES)),
  /** Of the ready rows, only those that cannot start, or only the others. */
  blocked: v.optional(v.boolean()),
  /** Gives each job of several files a row, in the plain order with no filter. Says which the person opened or closed. */
  jobs: v.optional(v.record(v.string(), v.boolean())),
});
export type QueueView = v.InferOutput<typeof QueueViewSchema>;

/** The row of a job stands for all its tasks. */
export const RowsSchema = v.union([
  v.literal('all'),
  v.custom<number[]>((ids) => Array.isArray(ids) && ids.every(Number.isSafeInteger)),
]);
export type Rows = v.InferOutput<typeof RowsSchema>;

/** One bucket's files are waiting: for the network, which Hoist keeps trying, or for the person. */
export interface Hold {
  accountId: string;
  bucket: string;
  failure: Failure;
  nextTryAt?: number;
}

export interface ArchivedRows {
  place: { accountId: string; bucket: string };
  objects: PinnedObject[];
}

export interface QueueSummary {
  counts: Record<TaskState, number>;
  /** Of the rows that are queued, paused or done. */
  totalBytes: number;
  sentBytes: number;
  readyBytes: number;
  /** Some queued file is not held. */
  busy: boolean;
  planning: boolean;
  /** How many of the ready rows cannot start. */
  blocked?: number;
  /** The job that was added last. */
  newestJob?: number;
  /** The latest work was a synced folder's alone, which is not announced. */
  isBackground?: boolean;
  /** How far an action on many rows has come. */
  action?: { done: number; total: number };
  /** Left out of the listed jobs by the exclude patterns. */
  excluded: number;
  bytesPerSecond: number;
  secondsLeft?: number;
  /** Bytes sent in each of the last 60 seconds of uploading, oldest first. */
  throughput: number[];
  connections: number;
  holds: Hold[];
  /** The queue cannot be saved, so nothing is being sent. */
  databaseFailure?: Failure;
  undoable?: 'remove' | 'edit';
}

/** What the selected rows have in common, for the panel. */
export interface SelectionSummary {
  count: number;
  bytes: number;
  /** How many can still be changed: the uploads that are not finished. The rest of the summary is about these. */
  editable: number;
  first?: QueueRow;
  /** Their account, unless they have none or several. */
  accountId?: string;
  /** Values that all share. For metadata and tags: the pairs that all share. */
  common: UploadOptions;
  mixed: OptionName[];
  /** Metadata and tags that only some have, or that differ, with one of their values. */
  mixedPairs: { metadata: Pair[]; tags: Pair[] };
  origins: Partial<Record<OptionName, Origin>>;
  problems: Problem[];
}
