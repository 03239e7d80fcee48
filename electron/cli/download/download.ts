import { resolve } from 'node:path';
import type { Hoist } from '../../app/hoist';
import { fs } from '../../disk/real-fs';
import { isPlainHttp } from '../../model/accounts/location';
import { hasCode } from '../../model/failure';
import type { DownloadSpec, PinnedObject } from '../../model/job';
import { message, say } from '../../model/messages';
import type { IfExists } from '../../model/options/schema';
import { openObject } from '../../operations/open-object';
import type { StoreClient } from '../../protocol/types';
import { connect, type BucketFlags } from '../bucket-command';
import { runJob } from '../job/run';
import { parseTarget, selectionOf } from '../place';
import { asUsageError, usageError, type Session } from '../session';
import { holdKeyFile } from '../upload/request';

export interface DownloadFlags extends BucketFlags {
  versionId?: string;
  ifExists: IfExists;
  sseCKey?: string;
  sseCKeyFile?: string;
}

const SMALLEST_RANGE_BYTES = 64 * 2 ** 10;

function folderOf(dir: string): string {
  if (dir === '' || /^(s3|oss|obs):\/\//i.test(dir))
    throw usageError(`The last argument must be a folder on this computer, or - for standard output, not "${dir}".`);
  const folder = resolve(dir);
  if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory())
    throw usageError(`"${dir}" is a file. Name the folder to save in, or write: hoist download URL - > FILE`);
  return folder;
}

async function customerKeyOf(hoist: Hoist, { sseCKey, sseCKeyFile }: DownloadFlags): Promise<string | undefined> {
  if (sseCKeyFile !== undefined) return holdKeyFile(hoist, sseCKeyFile);
  if (sseCKey !== undefined && !hoist.customerKeys.info(sseCKey))
    throw usageError(`--sse-c-key: no key is saved as "${sseCKey}".`);
  return sseCKey;
}

/** Adds the size, which the plan and the progress bar show. If the store will not tell it, the task finds out why. */
async function described(
  hoist: Hoist,
  client: StoreClient,
  bucket: string,
  object: PinnedObject,
): Promise<PinnedObject> {
  try {
    const { size, etag } = (await openObject(hoist, client, { ...object, bucket })).head;
    return { ...object, size, etag };
  } catch (error) {
    if (!hasCode(error, 'NoSuchKey')) return object;
    const below = await client.listObjects({ bucket, prefix: `${object.key}/` }).catch(() => undefined);
    if (below?.items.length) throw usageError(`"${object.key}" is a folder. End the URL with a slash to download it.`);
    return object;
  }
}

export async function download(session: Session, url: string, dir: string, flags: DownloadFlags): Promise<void> {
  const target = parseTarget(url, 'The first argument must be an object or a folder');
  const selection = selectionOf(target, flags);
  const isPiped = dir === '-';
  if (isPiped && selection.folders) throw usageError('Only one object can go to standard output, not a folder.');
  if ((flags.partSize ?? Infinity) < SMALLEST_RANGE_BYTES) throw usageError('--part-size must be at least 64K.');
  const folder = folderOf(isPiped ? '.' : dir);
  const { account, client } = await connect(session, flags, target);
  const hoist = session.hoist();
  const customerKey = await customerKeyOf(hoist, flags).catch(asUsageError);
  if (account.keys.kind === 'pass')
    throw usageError('A signed form or URL can only upload. Downloading needs keys, or --anonymous.');
  if (isPlainHttp(account)) session.printError(`warning: ${say(message('account.plainHttp'))}`);

  const { bucket } = target;
  const [named] = selection.objects;
  const objects = named ? [await described(hoist, client, bucket, { ...named, customerKey })] : [];
  const { ifExists } = flags;
  const spec: DownloadSpec = { kind: 'download', ...selection, objects, folder, ifExists, customerKey };
  await runJob(
    session,
    {
      account,
      destination: { accountId: account.id, bucket, prefix: '' },
      spec,
      identity: ['download', target.key, flags.versionId, folder],
      output: isPiped && !flags.dryRun ? session.stdout.asByteSink() : undefined,
    },
    flags,
  );
}
