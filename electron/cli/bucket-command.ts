// What the commands that look into a bucket, or act on what it holds, have in common.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { withRetry } from '../flow/retry';
import type { Account } from '../model/account';
import type { StoreClient } from '../protocol/types';
import { retryPolicyOf, runFlags, type RunFlags } from './job/flags';
import { accountFor, placeFlags, type PlaceFlags, type Target } from './place';
import { asUsageError, type Session } from './session';

export type BucketFlags = PlaceFlags & RunFlags;

export interface Connected {
  account: Account;
  client: StoreClient;
  /** Retries for as long as the flags allow. */
  retrying<Result>(this: void, request: () => Promise<Result>): Promise<Result>;
}

export function addBucketFlags(command: Command, own: Option[] = []): Command {
  for (const option of [...own, ...placeFlags(), ...runFlags()]) command.addOption(option);
  return command;
}

export function versionFlag(help = 'One version of the object, instead of the current one.'): Option {
  return new Option('--version-id <id>', help).argParser((id) => {
    // An unset shell variable must not come to mean the current version.
    if (id === '') throw new InvalidArgumentError('It is empty.');
    return id;
  });
}

/** Without a bucket, the target only tells the provider by its scheme. */
export async function connect(session: Session, flags: BucketFlags, target: Target): Promise<Connected> {
  const hoist = session.hoist(flags);
  const account = await accountFor(hoist, flags, target).catch(asUsageError);
  const client = await hoist.accounts.client(account.id);
  return { account, client, retrying: (request) => withRetry(request, retryPolicyOf(flags)) };
}
