import { MOST_HELD_IN_MEMORY } from '../../disk/stream-input';
import type { Account } from '../../model/account';
import { mustBeOneRequest } from '../../model/options/check';
import type { UploadOptions } from '../../model/options/schema';
import { MiB } from '../../model/providers/base';
import type { Limits } from '../../model/providers/types';
import { LARGE_FILE_BYTES } from '../../store/task-record';

export const USUAL_PART_BYTES = 8 * MiB;
/** A stream's parts come in this many sizes, each twice the one before. */
const STREAM_PART_SIZES = 10;
/** Where parts cannot grow: the largest that need no temporary file. */
const EQUAL_STREAM_PART_BYTES = MOST_HELD_IN_MEMORY;

/** The largest file that goes in one request. */
export function wholeUpTo(account: Account, options: UploadOptions, partSize?: number): number {
  return mustBeOneRequest(account, options) ? Infinity : (partSize ?? LARGE_FILE_BYTES);
}

/** The wanted size, or the next whole MiB at which the file fits in so many parts. */
export function partSizeFor(size: number, maxParts: number, wanted = USUAL_PART_BYTES): number {
  return size <= wanted * maxParts ? wanted : Math.ceil(size / maxParts / MiB) * MiB;
}

/** The size of a stream's part. Parts grow, since nobody knows how many there will be. */
export function streamPartSize(limits: Limits, number: number, first?: number): number {
  if (limits.equalParts) return first ?? EQUAL_STREAM_PART_BYTES;
  const doublings = Math.floor(((number - 1) * STREAM_PART_SIZES) / limits.maxParts);
  return Math.min(limits.singleRequestBytes, (first ?? USUAL_PART_BYTES) * 2 ** doublings);
}

export function largestStream(limits: Limits, first?: number): number {
  let bytes = 0;
  for (let number = 1; number <= limits.maxParts; number++) bytes += streamPartSize(limits, number, first);
  return Math.min(bytes, limits.objectBytes);
}
