import type { Account } from '../model/account';
import type { PracticeProvider } from '../model/accounts/practice';
import { failureOf, HoistError } from '../model/failure';
import type { Authority, Connection } from '../protocol/types';
import { linkedAuthority } from './aws/linked-keys';
import { requireEnvironmentKeys } from './environment';
import { once } from './once';
import type { PracticeServers } from './practice-accounts';
import { proxyChooser, type SystemProxy } from './proxy';
import type { AccountSecrets, Secrets } from './secrets';

export interface ConnectionSources {
  secrets: Secrets;
  practiceServers: PracticeServers;
  systemProxy?: SystemProxy;
  stallMs?: number;
}

function environmentAuthority(): Authority {
  try {
    return { kind: 'keys', keys: requireEnvironmentKeys() };
  } catch (error) {
    throw new HoistError({ ...failureOf(error), kind: 'account' });
  }
}

/**
 * Joins an account to its keys and proxy. Secrets are fetched by the first request, so that a preview needs none.
 * `given` stands in for stored secrets, to test an account before it is saved.
 */
export async function connect(
  account: Account,
  { secrets, practiceServers, systemProxy, stallMs }: ConnectionSources,
  given: AccountSecrets = {},
): Promise<Connection> {
  const password = once(async () => given.proxyPassword ?? secrets.read(account, 'proxyPassword'));
  const connection = { account, stallMs, proxyFor: proxyChooser(account, password, systemProxy) };

  switch (account.keys.kind) {
    case 'anonymous':
      return { ...connection, authority: () => ({ kind: 'anonymous' }) };
    case 'environment':
      return { ...connection, authority: once(async () => environmentAuthority()) };
    case 'aws-profile':
      return { ...connection, authority: linkedAuthority(account.keys, connection) };
    case 'practice': {
      const { endpoint, accessKeyId, secretAccessKey } = await practiceServers.start(
        account.provider as PracticeProvider,
      );
      const authority: Authority = { kind: 'keys', keys: { accessKeyId, secretAccessKey } };
      return { ...connection, account: { ...account, endpoint }, authority: () => authority };
    }
    default:
      return {
        ...connection,
        authority: once(async () => given.authority ?? (await secrets.read(account, 'authority'))!),
      };
  }
}
