import { isAbsolute } from 'node:path';
import { rethrowAsFileFailure } from '../../disk/file-failure';
import { folderIdOf } from '../../disk/presence';
import type { Account } from '../../model/account';
import { refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { compileExcludes } from '../../model/options/patterns';
import type { FolderChoices } from '../../model/synced-folder';

/** Whether the mirror would delete the other folder's objects, because its own folder lacks them. */
function wouldDelete(mirror: FolderChoices, other: FolderChoices): boolean {
  const { prefix } = mirror.destination;
  if (!mirror.mirror || !other.destination.prefix.startsWith(prefix)) return false;
  const inside = other.destination.prefix.slice(prefix.length, -1);
  return inside === '' || !compileExcludes(mirror.excludes)(inside, true);
}

export async function checkChoices(
  choices: FolderChoices,
  account: Account | undefined,
  others: FolderChoices[],
): Promise<void> {
  const { path, destination } = choices;
  if (!isAbsolute(path) || !(await folderIdOf(path).catch(rethrowAsFileFailure)))
    throw refusal('NotAFolder', message('sync.notAFolder'));
  if (!account || !destination.bucket) throw refusal('NoDestination', message('quick.needsPlace'));
  if (account.keys.kind === 'pass') throw refusal('CannotList', message('sync.needsListing'));
  for (const other of others) {
    const { accountId, bucket, prefix } = other.destination;
    if (accountId !== destination.accountId || bucket !== destination.bucket) continue;
    if (other.path === path && prefix === destination.prefix) throw refusal('AlreadySynced', message('folders.exists'));
    if (wouldDelete(choices, other) || wouldDelete(other, choices))
      throw refusal('MirrorsOverlap', message('folders.overlap', { path: other.path }));
  }
}
