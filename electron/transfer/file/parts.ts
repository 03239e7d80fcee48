import { message } from '../../model/messages';
import type { Digest, Range } from '../disk/digest';
import { rangeOf } from '../disk/disk';
import type { Job } from './job';
import type { MultipartSession } from './multipart-session';
import { checkBody, mismatch } from './proof';

/** Parts hashed before a connection is free, so that none waits for a hash when the limit rises. */
const PARTS_AHEAD = 24;

/** Hashes and sends the parts that a session lacks, as many at once as the account's connections allow. */
export class PartSender {
  private readonly missing: number[];
  private hashing = 0;
  private unfinished = 0;
  private failure: { error: unknown } | undefined;
  private wake: () => void = () => undefined;
  private hasNotedEncryption = false;

  constructor(
    private readonly job: Job,
    private readonly session: MultipartSession,
  ) {
    const count = Math.ceil(job.source.size / session.record.partSize);
    this.missing = Array.from({ length: count }, (_, index) => count - index).filter(
      (number) => !session.confirmed.has(number),
    );
  }

  /** After a failure, parts under way still finish: a resume will not have to send them again. */
  async sendAll(): Promise<void> {
    const { transfer } = this.job;
    const { pool, facilities } = transfer.route;
    transfer.confirmedBytes = [...this.session.confirmed.values()].reduce((sum, { size }) => sum + size, 0);
    const onGrowth = (): void => this.wake();
    pool.onGrowth.add(onGrowth);
    for (;;) {
      while (
        !this.failure &&
        this.hashing < 2 * facilities.disk.hasherCount &&
        this.unfinished < pool.limit + PARTS_AHEAD
      ) {
        const number = this.missing.pop();
        if (number === undefined) break;
        void this.run(number);
      }
      if (this.unfinished === 0) break;
      await new Promise<void>((wake) => (this.wake = wake));
    }
    pool.onGrowth.delete(onGrowth);
    if (this.failure) throw this.failure.error;
  }

  private async run(number: number): Promise<void> {
    this.unfinished++;
    try {
      await this.deliver(number);
    } catch (error) {
      this.failure ??= { error };
    }
    this.unfinished--;
    this.wake();
  }

  private async deliver(number: number): Promise<void> {
    const { transfer, client, source } = this.job;
    const { disk, store } = transfer.route.facilities;
    const { record, confirmed, unclaimed } = this.session;
    transfer.signal.throwIfAborted();
    const start = (number - 1) * record.partSize;
    const range = rangeOf(source, start, Math.min(record.partSize, source.size - start));
    this.hashing++;
    const digest = await disk.digest(range, client.provider.crc64).finally(() => {
      this.hashing--;
      this.wake();
    });

    const stored = unclaimed.get(number);
    const isThere = stored?.size === range.length && stored.etag.toLowerCase() === digest.md5;
    const etag = isThere ? stored.etag : await this.send(number, range, digest);
    transfer.signal.throwIfAborted();
    const part = { number, size: range.length, etag, ...digest };
    store.multiparts.addPart(record.id, part);
    confirmed.set(number, part);
    transfer.confirmedBytes += part.size;
  }

  /** Returns the part's ETag. */
  private async send(number: number, range: Range, digest: Digest): Promise<string> {
    const { transfer, client, upload } = this.job;
    const { multiparts } = transfer.route.facilities.store;
    const { id, uploadId } = this.session.record;
    const reply = await transfer.retrying(() =>
      transfer.send('bulk', { ...range, md5: digest.md5 }, (body) => {
        if (this.failure) throw new Error('Another part failed');
        return client.putPart(upload, uploadId, number, body, transfer.signal);
      }),
    );
    if (!reply.etag) throw mismatch('MissingETag', message('proof.partWithoutEtag'), reply);
    if (reply.encryption && !this.hasNotedEncryption) {
      multiparts.noteEncryption(id, reply.encryption);
      this.hasNotedEncryption = true;
    }
    // A bucket's default encryption may have shown only when the upload started.
    checkBody(client.provider, upload.options, { ...reply, encryption: multiparts.encryption(id) }, digest);
    return reply.etag;
  }
}
