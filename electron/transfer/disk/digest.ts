import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { createCrc64 } from '../../protocol/crc64';
import { fault, faultOf, fingerprintOf, fs, READ_WITHOUT_WAITING } from './real-fs';

/** A file up to this size is read once and sent from memory. A larger one is hashed, then read again as it is sent. */
export const IN_MEMORY_BYTES = 128 * 2 ** 10;
/** File times advance in ticks, so a second write within one would leave the fingerprint as it was. */
const CLOCK_TICK_MS = 20;

export interface Digest {
  /** Hex. */
  md5: string;
  crc64?: string;
}

/** A file as it was at one moment. Every later read is checked against the fingerprint. */
export interface Snapshot {
  size: number;
  fingerprint: string;
  digest?: Digest;
  content?: Uint8Array;
}

export interface Range {
  path: string;
  fingerprint: string;
  start: number;
  length: number;
}

const scratch = Buffer.allocUnsafeSlow(256 * 2 ** 10);
let sharedCrc: Awaited<ReturnType<typeof createCrc64>> | undefined;

async function withFile<Result>(
  path: string,
  wantsCrc: boolean,
  use: (descriptor: number, stats: Stats, crc: typeof sharedCrc) => Result,
): Promise<Result> {
  const crc = wantsCrc ? (sharedCrc ??= await createCrc64()) : undefined;
  const descriptor = fs.openSync(path, READ_WITHOUT_WAITING);
  try {
    const stats = fs.fstatSync(descriptor);
    const notAFile = faultOf(stats);
    if (notAFile) throw fault(notAFile);
    const age = Date.now() - stats.ctimeMs;
    if (Math.abs(age) < CLOCK_TICK_MS)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, CLOCK_TICK_MS - age);
    const result = use(descriptor, stats, crc);
    if (fingerprintOf(fs.fstatSync(descriptor)) !== fingerprintOf(stats)) throw fault('CHANGED');
    return result;
  } finally {
    fs.closeSync(descriptor);
  }
}

function hash(descriptor: number, start: number, length: number, crc: typeof sharedCrc, copy?: Uint8Array): Digest {
  const md5 = createHash('md5');
  crc?.init();
  for (let done = 0; done < length;) {
    const read = fs.readSync(descriptor, scratch, 0, Math.min(scratch.length, length - done), start + done);
    if (read === 0) throw fault('CHANGED');
    const chunk = scratch.subarray(0, read);
    md5.update(chunk);
    crc?.update(chunk);
    copy?.set(chunk, done);
    done += read;
  }
  return { md5: md5.digest('hex'), crc64: crc?.digest() };
}

/** Hashes the whole file too, if it is no larger than `hashUpTo`. */
export function snapshot({ path, hashUpTo, crc }: { path: string; hashUpTo: number; crc: boolean }): Promise<Snapshot> {
  return withFile(path, crc, (descriptor, stats, crc64) => {
    const { size } = stats;
    const fingerprint = fingerprintOf(stats);
    if (size > hashUpTo) return { size, fingerprint };
    // Some file systems report a size of 0 for files that have content.
    if (size === 0 && fs.readSync(descriptor, scratch, 0, 1, 0) > 0) throw fault('CHANGED');
    const content = size <= IN_MEMORY_BYTES ? new Uint8Array(size) : undefined;
    return { size, fingerprint, content, digest: hash(descriptor, 0, size, crc64, content) };
  });
}

export function digestRange({ path, fingerprint, start, length, crc }: Range & { crc: boolean }): Promise<Digest> {
  return withFile(path, crc, (descriptor, stats, crc64) => {
    if (fingerprintOf(stats) !== fingerprint) throw fault('CHANGED');
    return hash(descriptor, start, length, crc64);
  });
}
