// What a sync records of a file in its object's metadata.
// The formats are rclone's and s3cmd's, so that each tool can tell what another has stored.
import type { ObjectHead } from '../../model/objects';
import { mergePairs } from '../../model/options/layers';
import type { UploadOptions } from '../../model/options/schema';

const NANOSECONDS = 1_000_000_000n;
const LATEST_TIME = Date.UTC(9999, 0);

/** Seconds since 1970, with up to nine decimals and no closing zeros. */
export function formatMtime(nanoseconds: bigint): string {
  const size = nanoseconds < 0n ? -nanoseconds : nanoseconds;
  const decimals = `.${String(size % NANOSECONDS).padStart(9, '0')}`.replace(/\.?0*$/, '');
  return `${nanoseconds < 0n ? '-' : ''}${size / NANOSECONDS}${decimals}`;
}

/** The MD5 is there even for a small file, since a bucket can encrypt unasked, and its ETags then say nothing. */
export function withSyncMetadata(options: UploadOptions, md5: string, mtimeNs: bigint): UploadOptions {
  const own = [
    { name: 'mtime', value: formatMtime(mtimeNs) },
    { name: 'md5chksum', value: Buffer.from(md5, 'hex').toString('base64') },
  ];
  return { ...options, metadata: mergePairs('metadata', own, options.metadata) };
}

function metadataValue({ metadata }: ObjectHead, wanted: string): string | undefined {
  return metadata.find(({ name }) => name === wanted)?.value;
}

function s3cmdAttribute(head: ObjectHead, name: string): string | undefined {
  const pairs = metadataValue(head, 's3cmd-attrs')?.split('/');
  return pairs?.find((pair) => pair.startsWith(`${name}:`))?.slice(name.length + 1);
}

/** The whole file's MD5, in hex. */
export function storedMd5(head: ObjectHead): string | undefined {
  const ofRclone = Buffer.from(metadataValue(head, 'md5chksum') ?? '', 'base64').toString('hex');
  return [ofRclone, s3cmdAttribute(head, 'md5')].find((md5) => /^[\da-f]{32}$/i.test(md5 ?? ''))?.toLowerCase();
}

/** When the file was last changed or, failing that, when the object was written. */
export function storedTime(head: ObjectHead): number | undefined {
  const times = [metadataValue(head, 'mtime'), s3cmdAttribute(head, 'mtime')].map((seconds = '') =>
    /^-?\d+(\.\d+)?$/.test(seconds) ? Number(seconds) * 1000 : NaN,
  );
  return times.find((time) => Math.abs(time) < LATEST_TIME) ?? head.modifiedAt;
}
