import { releaseSpareBuffers } from '../../protocol/buffers';
import { beginsAsUtf8 } from '../../disk/charset';
import { MOST_HELD_IN_MEMORY, type HeldBytes, type StreamInput } from '../../disk/stream-input';
import { refusal } from '../../model/failure';
import { formatBytes } from '../../model/format';
import { message } from '../../model/messages';
import { checkFile, mustBeOneRequest } from '../../model/options/check';
import { MiB } from '../../model/providers/base';
import type { Outcome } from '../../model/receipt';
import { createCrc64, type Crc64 } from '../../protocol/crc64';
import type { TaskContext } from '../task-context';
import { complete } from './multipart';
import { begin, type MultipartSession } from './multipart-session';
import { OverwritePolicy } from './overwrite';
import { guessType, withGuessedType } from './guessed-type';
import { streamLimitsOf } from './part-limit';
import { largestStream, streamPartSize } from './part-size';
import { PartSender } from './parts';
import { prepareOptions, refuseProblems, type PreparedUpload } from './prepare';
import { readStripped } from './stripping';
import { trialOf, writeAndProve } from './upload-file';
import { sendWhole } from './whole';

/** Of the parts that are being read or sent. With Node's own needs, this stays under 256 MiB. */
const MOST_BYTES_IN_MEMORY = 64 * MiB;
const MOST_SPOOLED_PARTS = 3;
const CHARSET_SAMPLE_BYTES = MiB;
/** Equal to no object's size, so that nothing is taken for the stream before it has ended. */
const UNKNOWN_SIZE = -1;

/** Reads and sends the parts, `first` and all after it. Only a few are held at a time, which holds the writer back. */
async function sendParts(
  prepared: PreparedUpload,
  input: StreamInput,
  first: HeldBytes,
  crc: Crc64 | undefined,
): Promise<MultipartSession> {
  const { context } = prepared;
  const limits = streamLimitsOf(prepared);
  const { partSize: chosenSize } = context.dependencies;
  const largest = largestStream(limits, chosenSize);
  const session = await begin(prepared);
  const sender = new PartSender(prepared, session);
  const sending = new Set<Promise<void>>();
  let failure: { error: unknown } | undefined;
  const fail = (error: unknown): void => input.stop((failure ??= { error }).error);

  function send(number: number, part: HeldBytes): void {
    const sent = sender
      .sendHeld(number, part)
      .catch(fail)
      .then(() => part.release().catch(fail))
      .finally(() => sending.delete(sent));
    sending.add(sent);
  }

  try {
    send(1, first);
    for (let number = 2; !failure && (await input.peek()).length > 0; number++) {
      if (context.size >= largest)
        throw refusal('InputTooLong', message('stream.tooLong', { limit: formatBytes(largest) }));
      const size = streamPartSize(limits, number, chosenSize);
      const most = size > MOST_HELD_IN_MEMORY ? MOST_SPOOLED_PARTS : Math.floor(MOST_BYTES_IN_MEMORY / size);
      while (sending.size >= most) await Promise.race(sending);
      if (size !== streamPartSize(limits, number - 1, chosenSize)) {
        // The buffers of the smaller parts will not serve again.
        await Promise.all(sending);
        releaseSpareBuffers();
      }
      const part = await input.read(Math.min(size, largest - context.size), crc);
      context.size += part.size;
      send(number, part);
    }
  } catch (error) {
    fail(error);
  }
  await Promise.all(sending);
  if (failure) throw failure.error;
  return session;
}

async function readAndUpload(context: TaskContext, input: StreamInput): Promise<Outcome | 'conflict'> {
  const { client, options, customerKey } = await prepareOptions(context);
  const { account, provider } = client;
  const guessedType = guessType(account, options, context.key);
  const isUtf8 = guessedType?.takesCharset && beginsAsUtf8(await input.peek(CHARSET_SAMPLE_BYTES), input.hasEnded);
  const crc = provider.crc64 ? await createCrc64() : undefined;
  const isOneRequest = mustBeOneRequest(account, options);
  const picture = options.stripExif ? await readStripped(input, crc) : undefined;
  const first =
    picture ??
    (await input.read(
      isOneRequest
        ? provider.limits.singleRequestBytes + 1
        : streamPartSize(provider.limits, 1, context.dependencies.partSize),
      crc,
    ));
  context.size = first.size;
  context.inParts = !isOneRequest && (await input.peek()).length > 0;
  refuseProblems(checkFile(account, options, { key: context.key, size: first.size }));

  const { bucket } = context.access.destination;
  const prepared: PreparedUpload = {
    context,
    client,
    source: { path: context.path, fingerprint: '', size: UNKNOWN_SIZE, stripped: picture?.stripped },
    upload: { bucket, key: context.key, options: withGuessedType(options, guessedType, { isUtf8 }), customerKey },
    plainType: guessedType?.plain,
  };
  const overwrite = new OverwritePolicy(prepared);
  if (!context.inParts) {
    Object.assign(prepared.source, { size: first.size, digest: first.digest, held: first });
    prepared.streamed = [{ size: first.size, ...first.digest }];
    const outcome = await writeAndProve(prepared, overwrite, () => sendWhole(prepared)).finally(() => first.release());
    if (first.size === 0 && outcome !== 'conflict' && outcome.receipt) outcome.warnings.push(message('stream.empty'));
    return outcome;
  }

  // The rule is applied twice: now, to save sending, and when the bytes are known and only the joining is left.
  const skipReason = await overwrite.apply();
  if (skipReason) return skipReason;
  // Throws if the store is known to drop a chosen protection.
  const trial = trialOf(prepared);
  await trial?.awaitTurn();
  trial?.release();
  const session = await sendParts(prepared, input, first, crc);
  prepared.source.size = context.size;
  prepared.streamed = [...session.confirmed.values()].sort((a, b) => a.number - b.number);
  overwrite.isKeyFixed = true;
  return writeAndProve(prepared, overwrite, async () => ({
    ...(await complete(prepared, session)),
    parts: session.confirmed.size,
  }));
}

/** Takes the task of a stream to its outcome. Its requests are retried, but the task itself gets one try. */
export function uploadStream(context: TaskContext): Promise<Outcome | 'conflict'> {
  const { input } = context.dependencies;
  if (!input || input.upload) return Promise.reject(refusal('InputConsumed', message('stream.readOnce')));
  const onAbort = (): void => {
    input.mayBeStored = context.uncertainSince !== undefined;
    input.stop(context.signal.reason);
  };
  context.signal.addEventListener('abort', onAbort);
  const upload = readAndUpload(context, input).finally(() => context.signal.removeEventListener('abort', onAbort));
  input.upload = upload.then(() => (input.mayBeStored = true)).catch(() => undefined);
  return upload;
}
