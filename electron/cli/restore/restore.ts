import { archiveStatesOf } from '../../buckets/archive-states';
import { checkRestore, mayBeArchived } from '../../model/archive';
import { formatCount, formatDate } from '../../model/format';
import type { RestoreChoice, Selection } from '../../model/job';
import { message, say } from '../../model/messages';
import { noneOf } from '../../model/receipt';
import { selectedObjects } from '../../planning/selection';
import { connect, type BucketFlags, type Connected } from '../bucket-command';
import { retryPolicyOf } from '../job/flags';
import { runJob } from '../job/run';
import { parseTarget, selectionOf } from '../place';
import { describeFailure, EXIT, usageError, type Session } from '../session';
import { printable } from '../table';

export type RestoreFlags = BucketFlags & RestoreChoice & { status?: boolean; versionId?: string };

async function printStates(
  session: Session,
  { account, client }: Connected,
  bucket: string,
  selection: Selection,
  flags: RestoreFlags,
): Promise<void> {
  const hoist = session.hoist();
  const { json } = flags;
  const retry = retryPolicyOf(flags);
  const lister = { accounts: hoist.accounts, listingRetry: retry };
  const counts = noneOf(['restored', 'restoring', 'archived', 'readable', 'failed']);
  for await (const { selected } of selectedObjects(lister, { accountId: account.id, bucket }, selection)) {
    const wanted = selected.filter(({ storageClass }) => mayBeArchived(client.provider, storageClass));
    counts.readable += selected.length - wanted.length;
    const objects = wanted.filter(({ failure }) => !failure).map(({ object }) => object);
    const states = await archiveStatesOf(hoist, client, bucket, objects, retry);
    for (const [index, { object, failure: unlisted }] of wanted.entries()) {
      const found = unlisted ? { state: 'failed' as const, failure: unlisted } : states[index]!;
      const { key } = object;
      const until = found.state === 'restored' ? found.until : undefined;
      const failure = found.state === 'failed' ? found.failure : undefined;
      counts[found.state]++;
      if (json) {
        const error = failure ? { code: failure.code, message: say(failure.message) } : null;
        session.print(JSON.stringify({ key, status: found.state, until: until ? new Date(until) : null, error }));
      } else if (failure) session.printError(`hoist: ${printable(key)}: ${describeFailure(failure)}`);
      else session.print(printable(`${found.state.padEnd(9)}  ${key}${until ? `  (until ${formatDate(until)})` : ''}`));
    }
    await session.drained();
  }
  const tally = Object.entries(counts).filter(([state, count]) => count > 0 || state === 'restored');
  if (!json) session.print(tally.map(([state, count]) => `${formatCount(count)} ${state}`).join(', '));
  if (counts.failed > 0) session.exitCode = EXIT.failed;
}

export async function restoreAt(session: Session, url: string, flags: RestoreFlags): Promise<void> {
  const target = parseTarget(url, 'Name an object or a folder');
  const { bucket, key } = target;
  const selection = selectionOf(target, flags);
  const connected = await connect(session, flags, target);
  if (flags.status) return printStates(session, connected, bucket, selection, flags);

  const { account, client } = connected;
  const offered = client.provider.operations.restore;
  const tiers = [...new Set(offered.flatMap((terms) => terms.tiers))];
  const tier = tiers.find((each) => each.toLowerCase() === flags.tier?.toLowerCase()) ?? flags.tier;
  const choice = { tier, days: flags.days };
  const maxDays = Math.max(...offered.map((terms) => terms.maxDays ?? 0));
  const problem =
    offered.length === 0
      ? message('restore.notOffered', { provider: client.provider.name })
      : checkRestore({ tiers, maxDays }, choice);
  if (problem) throw usageError(say(problem));
  const destination = { accountId: account.id, bucket, prefix: '' };
  const spec = { kind: 'restore' as const, ...selection, ...choice };
  await runJob(session, { account, destination, spec, identity: ['restore', key, flags.versionId] }, flags);
}
