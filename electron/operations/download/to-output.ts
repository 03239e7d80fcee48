import { borrowBuffer, returnBuffer } from '../../protocol/buffers';
import { ContentHash } from '../../disk/content-hash';
import { hasCode, refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { MiB } from '../../model/providers/base';
import { skippedWith, type Outcome } from '../../model/receipt';
import type { ByteSink } from '../dependencies';
import { evenParts, Proof } from './proof';
import type { Source } from './source';

const RANGE_BYTES = 4 * MiB;
const MOST_RANGES_IN_MEMORY = 16;

/** Passes bytes on in order and hashes them. The last ones wait for the checks, so damaged output is never complete. */
class CheckedOutput {
  taken = 0;
  private readonly heldBack: Buffer[] = [];

  constructor(
    private readonly sink: ByteSink,
    private readonly hash: ContentHash,
    private readonly proof: Proof,
  ) {}

  async take(bytes: Buffer): Promise<void> {
    this.hash.update(bytes);
    this.taken += bytes.length;
    if (this.proof.head.size - this.taken < RANGE_BYTES / 4) this.heldBack.push(Buffer.from(bytes));
    else await this.write(bytes);
  }

  async end(): ReturnType<Proof['receipt']> {
    const receipt = await this.proof.receipt(this.hash.digest());
    await this.write(Buffer.concat(this.heldBack));
    return receipt;
  }

  private async write(bytes: Buffer): Promise<void> {
    if (!(await this.sink.write(bytes))) throw refusal('OutputClosed', message('download.outputClosed'));
  }
}

async function passRanges(source: Source, size: number, output: CheckedOutput): Promise<void> {
  const { context } = source;
  const stop = new AbortController();
  const fetch = async (start: number, length: number): Promise<[buffer: Buffer, length: number]> => {
    const buffer = borrowBuffer(RANGE_BYTES);
    await source.readRange({ start, length }, stop.signal, async (chunks) => {
      let filled = 0;
      for await (const chunk of chunks) filled += chunk.copy(buffer, filled);
    });
    context.confirmedBytes += length;
    return [buffer, length];
  };
  const ranges = evenParts(size, RANGE_BYTES).entries();
  const ahead: ReturnType<typeof fetch>[] = [];
  try {
    for (;;) {
      for (const [index, length] of ranges) {
        const fetching = fetch(index * RANGE_BYTES, length);
        // Avoids an unhandled rejection. The failure is thrown when this range is awaited below.
        fetching.catch(() => undefined);
        if (ahead.push(fetching) === MOST_RANGES_IN_MEMORY) break;
      }
      const [buffer, length] = (await ahead.shift()) ?? [];
      if (!buffer) return;
      await output.take(buffer.subarray(0, length));
      returnBuffer(buffer);
    }
  } finally {
    stop.abort();
  }
}

/** Writes an object to a pipe, in bounded memory. What has gone out cannot be taken back, so it never starts again. */
export async function downloadToOutput(source: Source, sink: ByteSink): Promise<Outcome> {
  const { context } = source;
  if (sink.hasBegun) throw refusal('OutputBegun', message('download.cutOff'));
  const head = await source.open();
  const proof = await Proof.of(source, head);
  const output = new CheckedOutput(sink, await ContentHash.create(proof.plan), proof);
  try {
    if (head.etag && head.size > RANGE_BYTES)
      await passRanges(source, head.size, output).catch((error: unknown) => {
        if (!hasCode(error, 'RangeIgnored')) throw error;
      });
    if (output.taken < head.size)
      await source.readWhole(async ({ size }, chunks) => {
        if (size !== head.size || (output.taken > 0 && !head.etag))
          throw refusal('ObjectChanged', message('error.ObjectChanged'));
        let seen = 0;
        for await (const chunk of chunks) {
          const fresh = chunk.subarray(output.taken - seen);
          seen += chunk.length;
          if (fresh.length > 0) await output.take(fresh);
        }
      });
    return { status: 'downloaded', receipt: await output.end(), warnings: context.warnings };
  } catch (error) {
    if (!hasCode(error, 'OutputClosed')) throw error;
    return skippedWith('OutputClosed', message('download.outputClosed'));
  }
}
