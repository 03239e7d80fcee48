import * as v from 'valibot';
import { DestinationSchema, type Destination } from './account';
import type { Failure } from './failure';
import type { SyncReason } from './job';
import type { OptionSet } from './options/schema';
import type { SyncFindings, SyncStatus } from './sync';

export const FolderChoicesSchema = v.object({
  path: v.string(),
  destination: DestinationSchema,
  preset: v.optional(v.string()),
  /** Besides those in the settings. */
  excludes: v.array(v.string()),
  mirror: v.boolean(),
  schedule: v.picklist(['change', 'timer', 'manual']),
  everyMinutes: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(7 * 24 * 60)),
});
export type FolderChoices = v.InferOutput<typeof FolderChoicesSchema>;

export interface FolderResult {
  at: number;
  /** Of the last run that changed anything. */
  change?: { at: number; sent: number; deleted: number };
  failure?: { name: string; failure: Failure; count: number };
  /** Files that wait in the queue for the person, such as those that look secret. */
  waiting: number;
  withheld?: SyncStatus['withheld'];
  /** The deletions that wait to be confirmed. */
  guarded?: SyncFindings;
}

/** A folder that the window keeps in a bucket. It is stored as JSON. */
export interface SyncedFolder extends FolderChoices {
  id: number;
  /** Those of the drop that it was made from. The preset lies over them. */
  options?: OptionSet;
  /** The names that were unticked in a preview. */
  leftOut: string[];
  /** The person has seen a preview of these choices, and started it. */
  isApproved: boolean;
  isPaused: boolean;
  /** The sync that is under way, which goes on after a restart. */
  jobId?: number;
  /** The findings that first tripped the guard. */
  tripped?: SyncFindings;
  last?: FolderResult;
}

export interface FolderView extends FolderChoices, Pick<SyncedFolder, 'id' | 'isApproved' | 'isPaused' | 'last'> {
  isSyncing: boolean;
  leftOutCount: number;
  hasOwnOptions: boolean;
}

export interface PreviewRow {
  id: number;
  name: string;
  size: number;
  reason: SyncReason;
  isTicked: boolean;
  looksSecret: boolean;
  failure?: Failure;
}

export interface PreviewSummary {
  /** Of the ticked rows. */
  totals: SyncStatus['totals'];
  unticked: number;
  findings?: SyncFindings;
  failure?: Failure;
}

/** What can be done with the folder that was dropped last. */
export interface DropOffer {
  jobId: number;
  path: string;
  name: string;
  /** Where the folder's contents go. */
  destination?: Destination;
  /** They go to the window's destination itself, and not into a folder of this name. */
  isContents: boolean;
  /** None of its files has started. */
  isReady: boolean;
  hasUnsent: boolean;
  /** Files of this folder were uploaded there before. */
  isRepeat: boolean;
}

export function runsByItself({ isApproved, isPaused, schedule }: FolderView): boolean {
  return isApproved && !isPaused && schedule !== 'manual';
}

export function needsAttention({ last, isPaused }: FolderView): boolean {
  return !isPaused && !!last && (!!last.failure || !!last.guarded || last.waiting > 0);
}

export function folderName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path;
}
