import type { Hoist } from '../../app/hoist';
import type { CopySpec } from '../../model/job';
import { requireOtherPlace } from '../../planning/copy';
import type { CommandJob } from '../../queue/command-run';
import { accountFor, parseTarget, selectionOf, type Target } from '../place';
import { asUsageError, type Session } from '../session';
import { changeOf, measure, runOnObjects } from './change';
import { destinationFlags, type ChangeFlags } from './flags';

/** A folder's contents go into the destination. An object goes into a folder, or takes the destination's key. */
function placeIn(source: Target, { key, prefix }: Target): { prefix: string; name?: string } {
  if (source.key === source.prefix) return { prefix, name: '' };
  if (key === prefix) return { prefix };
  const cut = key.lastIndexOf('/') + 1;
  return { prefix: key.slice(0, cut), name: key.slice(cut) };
}

async function jobOf(
  hoist: Hoist,
  kind: CopySpec['kind'],
  source: Target,
  target: Target,
  flags: ChangeFlags,
): Promise<CommandJob & { spec: CopySpec }> {
  const sourceAccount = await accountFor(hoist, flags, source);
  const ownFlags = destinationFlags(flags);
  const isOtherStore = ownFlags !== undefined || source.scheme !== target.scheme;
  const hasOwnKeys =
    isOtherStore && Boolean(process.env.HOIST_TO_ACCESS_KEY_ID ?? process.env.HOIST_TO_SECRET_ACCESS_KEY);
  const account = await accountFor(hoist, { ...(ownFlags ?? flags), isDestination: hasOwnKeys || undefined }, target);
  const { prefix, name } = placeIn(source, target);
  const from = { accountId: sourceAccount.id, bucket: source.bucket };
  const spec = { kind, from, name, ...selectionOf(source, flags), ...changeOf(hoist, account, flags) };
  const destination = { accountId: account.id, bucket: target.bucket, prefix };
  requireOtherPlace(hoist, spec, destination);
  return { account, destination, spec, identity: [kind, from, source.key, flags.versionId, name] };
}

export async function copy(
  session: Session,
  kind: CopySpec['kind'],
  from: string,
  to: string,
  flags: ChangeFlags,
): Promise<void> {
  const source = parseTarget(from, 'The source must be a URL');
  const target = parseTarget(to);
  const hoist = session.hoist(flags);
  const job = await jobOf(hoist, kind, source, target, flags).catch(asUsageError);
  if (flags.dryRun) await measure(hoist, job.spec.from, job.spec);
  await runOnObjects(session, job, flags, from);
}
