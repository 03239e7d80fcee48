import * as v from 'valibot';
import type { IfExists, OptionSet } from './options/schema';

/** The path of a root or task that is standard input. The path of a file is always absolute. */
export const STANDARD_INPUT = '-';

/** A file or folder to upload, and the name that it gets below the destination. */
export interface Root {
  path: string;
  name: string;
  /** The added folder that it was found in, if it is walked again by itself. Excludes are read from there. */
  top?: Root;
  /** Limits the walk to these files and folders, by their paths below the root. */
  only?: string[];
}

// An empty key would address the bucket itself, and an empty version ID the latest version.
export const filled = v.pipe(v.string(), v.nonEmpty());

/** An object as the person saw it. The version or the ETag tells it from one that has taken its key since. */
export const PinnedObjectSchema = v.object({
  key: filled,
  versionId: v.optional(filled),
  etag: v.optional(v.string()),
  size: v.optional(v.number()),
  /** The name of the SSE-C key that opens it. */
  customerKey: v.optional(v.string()),
});
export type PinnedObject = v.InferOutput<typeof PinnedObjectSchema>;

/** Consoles keep an empty folder as an empty object whose key ends in a slash. */
export function isFolderMarker({ key, size }: PinnedObject): boolean {
  return key.endsWith('/') && !size;
}

/** Stored objects of one bucket: some by name, and all that are in some folders. */
export const SelectionSchema = v.object({
  objects: v.array(PinnedObjectSchema),
  /** Each ends with a slash, so that `d/` never takes in `dd`. An empty one is the whole bucket. */
  folders: v.optional(v.array(v.pipe(v.string(), v.regex(/^$|\/$/)))),
  /** Matched against the names below each folder. */
  excludes: v.optional(v.array(v.string())),
});
export type Selection = v.InferOutput<typeof SelectionSchema>;

/** What a name pattern's dates and random parts come from. It is stored, so that planning again gives the same keys. */
export interface Naming {
  time: number;
  seed: string;
}

export interface UploadSpec {
  kind: 'upload';
  roots: Root[];
  /** What the person chose for all of the files. */
  options?: OptionSet;
  ignoresRules?: boolean;
  /** Instead of those in the settings. */
  excludes?: string[];
  /** A name pattern, instead of those of the rules' presets. Empty for none at all. */
  rename?: string;
  naming?: Naming;
}

/** Makes the destination hold what the folder holds. */
export interface SyncSpec extends Pick<UploadSpec, 'options' | 'ignoresRules' | 'excludes'> {
  kind: 'sync';
  /** A full path. */
  path: string;
  /** Also deletes the objects whose files are gone. */
  mirror?: boolean;
  /** How many deletions need no confirming. Without it: half of the objects, and none if the folder is empty. */
  maxDelete?: number;
  /** A file that changed less than this long ago is left for a later run, and so are the deletions. */
  quietMs?: number;
  /** Looks only at these files and folders, by their names below `path`. It deletes nothing without `maxDelete`. */
  only?: string[];
  /** Names that are neither sent nor deleted. */
  leftOut?: string[];
  /** Set for a run that no person started. `maxDelete` then lifts no guard if the folder is empty or has another id. */
  unattended?: { folderId?: string };
}

interface ChangeOfOptions {
  /** What is to differ from each object's own options: see `applyChange`. */
  options?: OptionSet;
  /** Go on even if an option cannot be read or kept. */
  allowsLoss?: boolean;
  /** The name of the SSE-C key that opens the objects. */
  customerKey?: string;
}

/** The selected objects and folders of `from` go into the job's destination folder. */
export interface CopySpec extends Selection, ChangeOfOptions {
  kind: 'copy' | 'move';
  from: { accountId: string; bucket: string };
  /** Another name for the one object or folder. For a folder, an empty name stands for its contents. */
  name?: string;
}

export interface UpdateSpec extends Selection, ChangeOfOptions {
  kind: 'update';
  options: OptionSet;
}

/** The source of a copy, move or update task. Without `from`, it is in the task's own bucket. */
export type CopiedObject = PinnedObject & Partial<Pick<CopySpec, 'from' | 'allowsLoss'>>;

export interface RestoreChoice {
  tier?: string;
  days?: number;
}

export type RestoreSpec = Selection & RestoreChoice & { kind: 'restore' };

/** The source of a restore task, with the class that it was listed in. */
export type ArchivedObject = PinnedObject & RestoreChoice & { storageClass?: string };

/** The source of a sync's update task, with what is to be recorded once the object has its options. */
export type SyncedObject = PinnedObject & { synced?: { fingerprint: string; optionSetId: number } };

export interface DownloadSpec extends Selection {
  kind: 'download';
  /** On this computer. */
  folder: string;
  /** About files in that folder. Without it, the person is asked. */
  ifExists?: IfExists;
  /** The name of the SSE-C key that opens the objects. */
  customerKey?: string;
}

/** What a person asked for at one time. It is stored as JSON, so its fields are part of the database format. */
export type JobSpec =
  | CopySpec
  | UpdateSpec
  | (Selection & { kind: 'undelete' })
  | UploadSpec
  | RestoreSpec
  | SyncSpec
  | DownloadSpec
  | (Selection & { kind: 'delete' });

export type TaskKind = Exclude<JobSpec['kind'], 'sync'>;

/** Why a sync has a task. `unread`: the file, a folder or the listing could not be read, so the task has failed already. */
export const SYNC_REASONS = ['new', 'changed', 'options', 'gone', 'unread'] as const;
export type SyncReason = (typeof SYNC_REASONS)[number];
