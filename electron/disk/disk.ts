import { availableParallelism } from 'node:os';
import type { HashPlan } from './content-hash';
import { IN_MEMORY_BYTES, type Digest, type Range, type Snapshot, type SnapshotRequest } from './digest';
import { rethrowAsFileFailure } from './file-failure';
import { FileHash } from './file-hash';
import { LANES, LANES_COST } from './md5-lanes';
import type { HeldBytes } from './stream-input';
import { diskThread, type DiskThread } from './thread';
import { HANDLE_WAIT_MS, idleHandleClosers } from '../model/handles';
import type { Root } from '../model/job';
import type { WalkStep } from './worker';

const MOST_HASHERS = 4;
const SEVERAL_HASHERS_BYTES = 64 * 2 ** 20;
/** The first rows come quickly, so that uploading begins while the walk goes on. */
const FIRST_STEP_ENTRIES = 50;
const STEP_ENTRIES = 500;

interface WaitingRange {
  range: Range;
  crc: boolean;
  resolve(digest: Digest): void;
  reject(error: unknown): void;
}

export interface Source extends Snapshot {
  path: string;
  /** In place of a file. */
  held?: HeldBytes;
}

export function rangeOf({ path, fingerprint, size, layout }: Source, start = 0, length = size): Range {
  return { path, fingerprint, start, length, layout };
}

/** Walks folders and hashes files off the event loop. Walks and small files have a thread that no long hash can hold up. */
export class Disk {
  readonly hasherCount = Math.min(MOST_HASHERS, availableParallelism());
  private readonly hashers: DiskThread[];
  private readonly unhashed: WaitingRange[] = [];
  private batchesUnderWay = 0;
  private lastWalk = 0;

  constructor(
    bundles: string,
    readonly quickThread = diskThread(bundles),
  ) {
    quickThread.start();
    this.hashers = Array.from({ length: this.hasherCount }, () => diskThread(bundles));
    idleHandleClosers.add(this.closeIdleHashers);
  }

  async *walk(roots: Root[], excludes: string[], readsForSecrets = true): AsyncGenerator<WalkStep> {
    const id = ++this.lastWalk;
    await this.quickThread.call('beginWalk', { id, roots, excludes, readsForSecrets });
    try {
      let next = this.quickThread.call('stepWalk', { id, most: FIRST_STEP_ENTRIES });
      for (let done = false; !done;) {
        const step = await next;
        done = step.done;
        // The thread walks on while this step is used. A failure is met when its turn comes.
        if (!done) (next = this.quickThread.call('stepWalk', { id, most: STEP_ENTRIES })).catch(() => undefined);
        // A large file is coming, so the hashing threads start now, while the first request is under way.
        if (step.entries.some(({ size }) => size > SEVERAL_HASHERS_BYTES))
          for (const hasher of this.hashers) hasher.start();
        yield step;
      }
    } finally {
      await this.quickThread.call('endWalk', id);
    }
  }

  /** For files of a walk that did not read them for secrets. */
  secretsAmong(paths: string[]): Promise<string[]> {
    return this.quickThread.call('secretsAmong', paths);
  }

  open(path: string, expectedSize: number, request: Omit<SnapshotRequest, 'path'>): Promise<Source> {
    const { hashUpTo, charset, stripExif } = request;
    const isQuick = expectedSize <= IN_MEMORY_BYTES || (expectedSize > hashUpTo && !charset && !stripExif);
    return (isQuick ? this.quickThread : this.freeHasher())
      .call('snapshot', { path, ...request })
      .then((snapshot) => Object.assign(snapshot, { path }), rethrowAsFileFailure);
  }

  /** Ranges of like length that wait for a thread together are hashed side by side. */
  digest(range: Range, crc: boolean): Promise<Digest> {
    return new Promise((resolve, reject) => {
      if (this.unhashed.push({ range, crc, resolve, reject }) === 1) setImmediate(() => this.hashWaiting());
    });
  }

  /** Up to `LANES` ranges, which is quicker than one at a time. */
  digestAll(ranges: Range[], crc: boolean): Promise<Digest[]> {
    return this.freeHasher().call('digestRanges', { ranges, crc }).catch(rethrowAsFileFailure);
  }

  hashFile(path: string, plan: HashPlan, signal: AbortSignal): FileHash {
    return new FileHash(this.freeHasher(), path, plan, signal);
  }

  async close(): Promise<void> {
    idleHandleClosers.delete(this.closeIdleHashers);
    await Promise.all([this.quickThread, ...this.hashers].map((channel) => channel.close()));
  }

  freeHasher(): DiskThread {
    return this.hashers.reduce((best, hasher) => (hasher.load < best.load ? hasher : best));
  }

  /** A thread holds several file handles, and one that fails to start for lack of them never gives back those it got. */
  private readonly closeIdleHashers = (): void => {
    for (const hasher of this.hashers) hasher.divert(this.quickThread, HANDLE_WAIT_MS);
  };

  private hashWaiting(): void {
    while (this.unhashed.length > 0 && this.batchesUnderWay < this.hasherCount) {
      const { range, crc } = this.unhashed[0]!;
      const isAlike = ({ length }: Range): boolean =>
        length <= range.length * LANES_COST && range.length <= length * LANES_COST;
      const batch = this.unhashed.filter((each) => each.crc === crc && isAlike(each.range)).slice(0, LANES);
      for (const each of batch) this.unhashed.splice(this.unhashed.indexOf(each), 1);
      this.batchesUnderWay++;
      void this.hashBatch(batch, crc).then(() => {
        this.batchesUnderWay--;
        this.hashWaiting();
      });
    }
  }

  private async hashBatch(batch: WaitingRange[], crc: boolean): Promise<void> {
    try {
      const digests = await this.digestAll(
        batch.map(({ range }) => range),
        crc,
      );
      batch.forEach(({ resolve }, index) => resolve(digests[index]!));
    } catch (error) {
      if (batch.length === 1) return batch[0]!.reject(error);
      // Only the file that is at fault must fail.
      for (const each of batch) await this.hashBatch([each], crc);
    }
  }
}
