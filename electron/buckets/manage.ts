// Changes to a bucket that are one request, and so no task of the queue. Each call is one try.
import { createHash } from 'node:crypto';
import type { Account } from '../model/account';
import { ignoreRefusal, refusal } from '../model/failure';
import { message, type Message } from '../model/messages';
import { checkKey } from '../model/options/check';
import { folderWarning } from '../model/options/check-folder';
import { lookUp } from '../operations/look-up';
import type { StoreClient } from '../protocol/types';

/** Some stores accept the request and ignore it, so the setting is read back where the keys may. */
export async function setVersioning(
  client: StoreClient,
  bucket: string,
  wanted: 'enabled' | 'suspended',
): Promise<void> {
  await client.putVersioning(bucket, wanted);
  const found = await client.getVersioning(bucket).catch(ignoreRefusal);
  if (found && found !== wanted) throw refusal('VersioningNotConfirmed', message('bucket.versioning.notConfirmed'));
}

/** `key` ends with a slash. */
export function checkFolderKey(account: Account, key: string): Message | undefined {
  return folderWarning(key) ? message('bucket.folder.badName') : checkKey(account, {}, `${key.slice(0, -1)}_`);
}

/** Stores an empty object under the folder's name, as the providers' consoles do. One that is there is left. */
export async function makeFolder(client: StoreClient, bucket: string, key: string): Promise<'created' | 'exists'> {
  if (await lookUp(client, { bucket, key }).catch(ignoreRefusal)) return 'exists';
  const body = { size: 0, md5: createHash('md5').digest(), content: Buffer.alloc(0) };
  await client.putObject({ bucket, key, options: { contentType: 'application/x-directory' } }, body);
  return 'created';
}
