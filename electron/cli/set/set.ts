import type { Hoist } from '../../app/hoist';
import type { UpdateSpec } from '../../model/job';
import { effectsOf, namesChangedBy } from '../../model/options/change';
import type { CommandJob } from '../../queue/command-run';
import { changeOf, measure, runOnObjects } from '../copy/change';
import type { ChangeFlags } from '../copy/flags';
import { accountFor, parseTarget, selectionOf, type Target } from '../place';
import { asUsageError, usageError, type Session } from '../session';

async function jobOf(hoist: Hoist, target: Target, flags: ChangeFlags): Promise<CommandJob & { spec: UpdateSpec }> {
  const account = await accountFor(hoist, flags, target);
  const spec = { kind: 'update' as const, ...selectionOf(target, flags), ...changeOf(hoist, account, flags) };
  if (namesChangedBy(spec.options).length === 0)
    throw usageError('Name an option to change, such as --cache-control no-cache or --unset acl.');
  const destination = { accountId: account.id, bucket: target.bucket, prefix: '' };
  return { account, destination, spec, identity: ['update', target.key, flags.versionId] };
}

export async function set(session: Session, url: string, flags: ChangeFlags): Promise<void> {
  const target = parseTarget(url, 'The argument must be a URL');
  const hoist = session.hoist(flags);
  const job = await jobOf(hoist, target, flags).catch(asUsageError);
  if (!flags.dryRun) return runOnObjects(session, job, flags, url);
  await measure(hoist, job.destination, job.spec);
  const client = await hoist.accounts.client(job.account.id);
  const versioning = await client.getVersioning(target.bucket).catch(() => 'unknown' as const);
  // A real run warns of these effects for each object that they concern.
  const effects = effectsOf(client.provider, namesChangedBy(job.spec.options), versioning);
  await runOnObjects(session, job, flags, url, effects);
}
