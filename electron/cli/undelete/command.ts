import type { Command } from 'commander';
import { addBucketFlags, connect, type BucketFlags } from '../bucket-command';
import { parseTarget, selectionOf } from '../place';
import type { Session } from '../session';

const EXAMPLES = `
To bring back an older version, copy it onto its key: hoist copy URL URL --version-id ID

Example:
  hoist undelete s3://www/img/ --account prod --dry-run`;

export function define(command: Command, session: Session): void {
  command
    .description('Bring back deleted objects of a bucket that keeps versions.')
    .argument('<url>', 'An object, or a folder such as s3://bucket/folder/.')
    .addHelpText('after', EXAMPLES);
  addBucketFlags(command).action(async (url: string, flags: BucketFlags) => {
    const target = parseTarget(url, 'The argument must be a URL');
    const { account } = await connect(session, flags, target);
    const destination = { accountId: account.id, bucket: target.bucket, prefix: '' };
    const spec = { kind: 'undelete' as const, ...selectionOf(target, flags) };
    const { runOnObjects } = await import('../copy/change');
    await runOnObjects(session, { account, destination, spec, identity: ['undelete', target.key] }, flags, url);
  });
}
