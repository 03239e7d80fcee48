import type { AccountDirectory, CustomerKeySource } from '../accounts/types';
import type { Disk } from '../disk/disk';
import type { StreamInput } from '../disk/stream-input';
import type { RetryPolicy } from '../flow/retry';
import type { TaskKind } from '../model/job';
import type { IfExists } from '../model/options/schema';
import type { LocalData } from '../store';
import type { TaskTable } from '../store/tasks';

/** What a queue needs from its host. */
export interface Services {
  /** The data folder. */
  home: string;
  local: LocalData;
  accounts: AccountDirectory;
  customerKeys: CustomerKeySource;
}

export interface ByteSink {
  readonly hasBegun: boolean;
  /** Resolves once the bytes' memory may be reused, with false if the reader has left. */
  write(bytes: Buffer): Promise<boolean>;
}

/** What the planning and the operations of one queue share. */
export interface Dependencies extends Services {
  tasks: TaskTable;
  disk: Disk;
  /** True for a command: nobody is there to answer a question or to mend a task. */
  isCommand: boolean;
  /** Overrides the part size, and sends every larger file in parts. */
  partSize?: number;
  /** How long planning retries a listing, if the person said so. */
  listingRetry?: RetryPolicy;
  /** Replaces `ask` for one kind of task, once the person has answered for all. */
  standingAnswers: Partial<Record<TaskKind, IfExists>>;
  /** Takes a download's bytes in place of a file. */
  output?: ByteSink;
  /** A command's standard input, if its job reads that. */
  input?: StreamInput;
}
