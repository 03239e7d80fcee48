import { deletionEffect } from '../../model/buckets';
import { failureOf, HoistError, isRefusal, refusal, type Failure } from '../../model/failure';
import { formatBytes } from '../../model/format';
import type { PinnedObject } from '../../model/job';
import { message, say } from '../../model/messages';
import { failedWith } from '../../model/receipt';
import { lookUp } from '../../operations/look-up';
import type { CommandRun } from '../../queue/command-run';
import { canAsk } from '../accounts/prompt';
import { connect, type BucketFlags, type Connected } from '../bucket-command';
import { printPlan } from '../job/dry-run';
import { jsonOf } from '../job/report';
import { runJob } from '../job/run';
import { parseTarget, selectionOf, type Target } from '../place';
import { usageError, type Session } from '../session';
import { printable } from '../table';

export type DeleteFlags = BucketFlags & { yes?: boolean; versionId?: string };

/** Keys that may only delete cannot look, so they delete whatever has the name. */
async function asStored({ client, retrying }: Connected, bucket: string, object: PinnedObject): Promise<PinnedObject> {
  const found = await retrying(() => lookUp(client, { ...object, bucket })).catch((error: unknown) => {
    if (isRefusal(error)) return { etag: undefined, size: undefined };
    throw error;
  });
  if (!found)
    throw refusal(
      'NoSuchKey',
      message(object.versionId ? 'error.NoSuchKey' : 'bucket.noSuchObject', { key: object.key }),
    );
  return { ...object, etag: found.etag, size: found.size };
}

async function questionFor(
  { client, retrying }: Connected,
  { scheme, bucket, key }: Target,
  { versionId }: DeleteFlags,
  run: CommandRun,
): Promise<string> {
  const versioning = await retrying(() => client.getVersioning(bucket)).catch(() => 'unknown' as const);
  const effect = versionId ? 'version-lost' : deletionEffect(versioning);
  const { counts, readyBytes } = run.queue.summary();
  const place = printable(`${scheme}://${bucket}/${key}`);
  const what = say(message('bucket.tally', { count: counts.ready, size: formatBytes(readyBytes) }));
  return `${say(message(effect === 'hidden' ? 'bucket.delete.hiddenBriefly' : `bucket.delete.${effect}`))}\nDelete ${what} at ${place}?`;
}

/** Plans the whole deletion before any of it begins, so that what was counted is what goes. */
export async function deleteAt(session: Session, url: string, flags: DeleteFlags): Promise<void> {
  const target = parseTarget(url, 'Name an object or a folder');
  const { bucket, key } = target;
  const selection = selectionOf(target, flags);
  const asks = !flags.yes && !flags.dryRun;
  if (asks && !canAsk())
    throw usageError(
      'Nothing was deleted, as there is no terminal to ask on. Add --yes, or see what would go with --dry-run.',
    );
  const connected = await connect(session, flags, target);
  const { account } = connected;
  const objects = await Promise.all(selection.objects.map((object) => asStored(connected, bucket, object))).catch(
    (error: unknown) => {
      if (flags.json)
        session.print(JSON.stringify(jsonOf({ path: '', key, size: 0, ...failedWith(failureOf(error)) })));
      throw error;
    },
  );
  const spec = { kind: 'delete' as const, ...selection, objects };
  const destination = { accountId: account.id, bucket, prefix: '' };
  await runJob(
    session,
    { account, destination, spec, identity: ['delete', key, flags.versionId] },
    flags,
    async (run, confirm) => {
      await run.plan({ starts: false });
      const isEmpty = run.queue.summary().counts.ready === 0;
      if (isEmpty) session.printError(printable(`warning: There is nothing to delete in ${url}`));
      if (flags.dryRun) return void (await printPlan(session, run, flags.json));
      if (!asks || isEmpty) return;
      // If part of the listing failed, the count would be too low, so nothing is asked and nothing is deleted.
      let unlisted: Failure | undefined;
      for (const { failure } of run.unstarted()) unlisted ??= failure;
      if (!unlisted && (await confirm(await questionFor(connected, target, flags, run)))) return;
      await run.discard();
      throw unlisted ? new HoistError(unlisted) : usageError('Nothing was deleted.');
    },
  );
}
