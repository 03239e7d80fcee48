import { pagesOf } from '../../model/pages';
import { refusal } from '../../model/failure';
import { formatBytes } from '../../model/format';
import { message } from '../../model/messages';
import type { ListEntry, ObjectVersion, Page } from '../../model/objects';
import { keyExcludes } from '../../model/options/patterns';
import { connect, type BucketFlags } from '../bucket-command';
import { parseTarget } from '../place';
import type { Session } from '../session';
import { localTime, printable, table } from '../table';

export type ListFlags = BucketFlags & { recursive?: boolean; versions?: boolean };
type Listed = ListEntry | ObjectVersion;

const isFolder = (item: Listed): item is ListEntry & { kind: 'folder' } => 'kind' in item && item.kind === 'folder';

function jsonLine(item: Listed): string {
  if (isFolder(item)) return JSON.stringify({ type: 'folder', key: item.key });
  const { key, size = null, etag = null, modifiedAt, storageClass = null } = item;
  const facts = { type: 'object', key, size, etag, modifiedAt: modifiedAt ? new Date(modifiedAt) : null, storageClass };
  if ('kind' in item) return JSON.stringify(facts);
  const { versionId, isLatest, isDeleteMarker } = item;
  return JSON.stringify({ ...facts, versionId, isLatest, isDeleteMarker });
}

/** The columns have fixed widths, so that pages can be printed as they come. */
function textLine(item: Listed): string {
  const { modifiedAt, size, storageClass = '' } = isFolder(item) ? ({} as Partial<ObjectVersion>) : item;
  const version = 'kind' in item ? undefined : item;
  const amount = isFolder(item) ? 'folder' : version?.isDeleteMarker ? 'deleted' : formatBytes(size ?? 0);
  const cells = [(modifiedAt ? localTime(modifiedAt) : '').padEnd(19), amount.padStart(8), storageClass.padEnd(12)];
  if (version) cells.push(version.isLatest ? 'latest' : '      ', version.versionId.padEnd(32));
  return printable([...cells, item.key].join('  '));
}

async function listBuckets(session: Session, scheme: string, flags: ListFlags): Promise<void> {
  const { client, retrying } = await connect(session, flags, { scheme, bucket: '', key: '', prefix: '' });
  const buckets = await retrying(() => client.listBuckets());
  if (flags.json)
    for (const { name, region = null } of buckets) session.print(JSON.stringify({ type: 'bucket', name, region }));
  else if (buckets.length > 0) session.print(table(buckets.map(({ name, region = '' }) => [name, region])));
}

/** Prints a page at a time, so a million keys need no more memory than a thousand. */
export async function list(session: Session, url = 's3://', flags: ListFlags): Promise<void> {
  const scheme = /^(s3|oss|obs):\/\/$/i.exec(url)?.[1];
  if (scheme) return listBuckets(session, scheme.toLowerCase(), flags);
  const target = parseTarget(url, 'Name a bucket or a folder');
  const { bucket, key, prefix: folder } = target;
  const { client, retrying } = await connect(session, flags, target);
  const isExcluded = keyExcludes(flags.exclude ?? [], folder);

  /** Returns whether there was anything. */
  async function print(prefix: string): Promise<boolean> {
    const isOneKey = prefix !== folder;
    let hasFound = false;
    const fetchPage = (next?: string): Promise<Page<Listed>> => {
      const query = { bucket, prefix, next, recursive: flags.recursive };
      return retrying<Page<Listed>>(() => (flags.versions ? client.listVersions(query) : client.listObjects(query)));
    };
    for await (const items of pagesOf(fetchPage)) {
      const found = isOneKey ? items.filter((item) => item.key === key) : items;
      const shown = isOneKey
        ? found
        : found.filter((item) => !isExcluded(item.key.slice(folder.length).replace(/\/$/, ''), item.key.endsWith('/')));
      hasFound ||= found.length > 0;
      if (shown.length > 0) session.print(shown.map(flags.json ? jsonLine : textLine).join('\n'));
      await session.drained();
      // The listing of one key goes on into longer keys that begin with it.
      if (session.stdout.isClosed || found.length < items.length) break;
    }
    return hasFound;
  }

  if (key === folder) await print(folder);
  else if (!(await print(key)) && !(await print(folder)))
    throw refusal('NoSuchKey', message('bucket.nothingNamed', { key }));
}
