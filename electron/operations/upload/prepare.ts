import { HoistError } from '../../model/failure';
import type { ObjectHead } from '../../model/objects';
import { checkFile, checkOptions } from '../../model/options/check';
import type { UploadOptions } from '../../model/options/schema';
import { failureOfProblem, type Problem } from '../../model/problem';
import type { Check, StoreReply } from '../../model/receipt';
import type { ByteRange, StoreClient, Upload } from '../../protocol/types';
import { IN_MEMORY_BYTES, type Digest } from '../../disk/digest';
import { rangeOf, type Source } from '../../disk/disk';
import { isOfSync } from '../../store/task-record';
import { guessType, withGuessedType } from './guessed-type';
import { wholeUpTo } from './part-size';
import type { TaskContext } from '../task-context';

/** Stands in for the file when the bytes are those of a stored object. */
export interface StoredBytes {
  partSize?: number;
  /** Of the parts that are under way. */
  mostBytesAtOnce: number;
  /** The store's guard against overwriting does not cover the request. */
  lacksGuard: boolean;
  /** One try at showing that an object has these bytes. */
  compare(head: ObjectHead): Promise<Check | 'different' | 'unknown'>;
  /** One try. There is no digest of a part that the store copied by itself. */
  sendPart(part: {
    uploadId: string;
    number: number;
    range: ByteRange;
  }): Promise<{ reply: StoreReply; digest?: Digest }>;
}

export type Piece = Digest & { size: number };

/** An upload that has all it needs: a client, valid options, and a snapshot of its file. */
export interface PreparedUpload {
  context: TaskContext;
  client: StoreClient;
  source: Source;
  /** Present for a copy, whose `source` has no path. */
  stored?: StoredBytes;
  /** Present once a stream has ended: its pieces in order, which are all that is known of its bytes. */
  streamed?: Piece[];
  upload: Upload;
  /** Present when no type was chosen: see `GuessedType.plain`. */
  plainType?: string;
  /** Runs before each request that creates the object, and throws `ObjectExists` to stop it. */
  beforeCreating?: () => Promise<void>;
  /** The store's reply, once it has said that it created the object. */
  created?: StoreReply;
}

/** The account may have changed since the task was queued. Thousands of tasks share one set, so it is checked once a client. */
const acceptedOptions = new WeakMap<UploadOptions, StoreClient>();

export function refuseProblems([problem]: Problem[]): void {
  if (problem) throw new HoistError(failureOfProblem(problem));
}

export async function prepareOptions(
  context: TaskContext,
): Promise<Pick<PreparedUpload, 'client'> & Pick<Upload, 'options' | 'customerKey'>> {
  const { task, access } = context;
  const { local, customerKeys } = context.dependencies;
  const client = await access.client();
  const { account } = client;
  const options = local.shared.optionSet(task.optionSetId).values;
  if (acceptedOptions.get(options) !== client) {
    refuseProblems(
      checkOptions(account, options, options.customerKey ? customerKeys.info(options.customerKey) : undefined),
    );
    acceptedOptions.set(options, client);
  }
  const customerKey = options.customerKey ? await customerKeys.read(options.customerKey) : undefined;
  return { client, options, customerKey };
}

export async function prepare(context: TaskContext): Promise<PreparedUpload> {
  const { task, access } = context;
  const { disk, partSize } = context.dependencies;
  const { client, options, customerKey } = await prepareOptions(context);
  const { account, provider } = client;
  const largestWhole = wholeUpTo(account, options, partSize);
  const guessedType = guessType(account, options, task.key);
  const source = await disk.open(task.path, task.size, {
    // Larger files are hashed when their digest is needed, several at once.
    hashUpTo: Math.min(largestWhole, IN_MEMORY_BYTES),
    crc: provider.crc64,
    charset: guessedType?.takesCharset,
    exactTime: isOfSync(task),
    stripExif: options.stripExif,
  });
  context.size = source.size;
  context.inParts = source.size > largestWhole;
  context.fingerprint = source.fingerprint;
  refuseProblems(checkFile(account, options, { key: task.key, size: source.size }));

  const upload = {
    bucket: access.destination.bucket,
    key: context.key,
    options: withGuessedType(options, guessedType, source),
    customerKey,
  };
  return { context, client, source, upload, plainType: guessedType?.plain };
}

export async function wholeDigest({ context, client, source }: PreparedUpload): Promise<Digest> {
  return (source.digest ??= await context.dependencies.disk.digest(rangeOf(source), client.provider.crc64));
}
