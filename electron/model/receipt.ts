import { refusal, type Failure } from './failure';
import type { TaskKind } from './job';
import type { Message } from './messages';
import type { OptionName, UploadOptions } from './options/schema';

export interface ConfirmedEncryption {
  algorithm?: string;
  kmsKeyId?: string;
  dataEncryption?: string;
  customerAlgorithm?: string;
  customerKeyMd5?: string;
}

/** All that a store said about an object that it took. */
export interface StoreReply {
  status: number;
  /** Unquoted, in the store's letter case. */
  etag?: string;
  /** The text `null` for the null version; absent when no version was returned. */
  versionId?: string;
  /** Unsigned decimal. */
  crc64?: string;
  encryption?: ConfirmedEncryption;
  storageClass?: string;
  expiration?: string;
  location?: string;
  requestId?: string;
  /** The extended request ID, `x-*-id-2`. */
  hostId?: string;
  /** The reply's `access-control-*` headers. */
  cors?: Record<string, string>;
  /** Present when the object went as a POST form. */
  byForm?: true;
  /** The object's address, unsigned. */
  url: string;
}

/** `content-md5` is the server's check of each request; the others are Hoist's checks of the result. */
export type Check = 'content-md5' | 'etag' | 'crc64' | 'stored-md5' | 'read-back' | 'size';

export type PictureFormat = 'JPEG' | 'PNG' | 'WebP';

export interface Receipt extends StoreReply {
  verified: Check[];
  /** The number of parts, for a multipart upload. */
  parts?: number;
  /** Present if location and camera data were left out. The checks are of the bytes that were sent. */
  stripped?: PictureFormat;
  /** Hoist saw another object under the key just before. Absent where it did not look. */
  replaced?: true;
}

/** How a task of each kind ends when it has done what was asked. */
export const DONE_STATUSES = [
  'uploaded',
  'downloaded',
  'copied',
  'moved',
  'updated',
  'undeleted',
  'deleted',
  'restoring',
  'restored',
] as const;
export const STATUSES = [...DONE_STATUSES, 'skipped', 'failed'] as const;

/** How one task ended. */
export interface Outcome {
  status: (typeof STATUSES)[number];
  receipt?: Receipt;
  /** The version that was deleted for good, or the delete marker that now hides the object. */
  deletion?: { url: string; versionId?: string; markerId?: string };
  /** Why it failed or was skipped. */
  failure?: Failure;
  warnings: Message[];
  /** Chosen options that the stored object lacks, or that the store would not confirm. Absent if there are none. */
  missingOptions?: OptionName[];
  /** An earlier run of the command did the work, and the history has its receipt. */
  repeated?: true;
}

/** A message whose `{list}` is these options' names. */
export function namingOptions(id: Message['id'], names: OptionName[]): Message {
  return { id, list: names.map((name) => `option.${name}` as const) };
}

export interface HistoryEntry extends Outcome {
  id: number;
  kind: TaskKind;
  finishedAt: number;
  accountId: string;
  accountName: string;
  bucket: string;
  key: string;
  path: string;
  size: number;
  options: UploadOptions;
}

export function failedWith(failure: Failure, warnings: Message[] = []): Outcome {
  return { status: 'failed', failure, warnings };
}

export function skippedWith(code: string, reason: Message): Outcome {
  return { status: 'skipped', failure: refusal(code, reason).failure, warnings: [] };
}

/** A count of zero for each. */
export function noneOf<Name extends string>(names: readonly Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name) => [name, 0])) as Record<Name, number>;
}
