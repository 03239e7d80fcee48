import type { Account } from '../model/account';
import { accountError } from '../model/failure';
import { message } from '../model/messages';
import type { Credentials } from '../protocol/types';
import type { Keychain } from '../store/keychain';

/** An account's secrets. */
export interface AccountSecrets {
  credentials?: Credentials;
  proxyPassword?: string;
}

type Part = keyof AccountSecrets;
const PARTS = ['credentials', 'proxyPassword'] as const;

export function placeOf(account: Account | undefined, part: Part): 'keychain' | 'memory' | undefined {
  if (!account) return undefined;
  const { keys, proxy } = account;
  if (part === 'proxyPassword') return proxy?.kind === 'manual' ? proxy.passwordIn : undefined;
  if (keys.kind === 'pass') return keys.inMemory ? 'memory' : 'keychain';
  return keys.kind === 'keychain' || keys.kind === 'memory' ? keys.kind : undefined;
}

function entryOf(account: Account, part: Part): string {
  return `${part === 'credentials' ? 'keys' : 'proxy'} ${account.id}`;
}

/** Keeps each secret where its account says: in the keychain, or in memory until quit. */
export class Secrets {
  private readonly memory = new Map<string, string>();

  constructor(private readonly keychain: Keychain) {}

  /** Undefined if the account has no such secret; rejects if it should have one and it is gone. */
  async read<Name extends Part>(account: Account, part: Name): Promise<AccountSecrets[Name]> {
    const place = placeOf(account, part);
    if (!place) return undefined;
    const entry = entryOf(account, part);
    const text = place === 'memory' ? this.memory.get(entry) : await this.keychain.read(entry);
    if (text !== undefined) return JSON.parse(text) as AccountSecrets[Name];
    throw accountError('KeysNeeded', message(`account.gone.${place}`, { name: account.name, part }));
  }

  /** Whether the secret should be there. The keychain is not asked, so that no prompt appears. */
  has(account: Account, part: Part): boolean {
    const place = placeOf(account, part);
    return place === 'keychain' || (place === 'memory' && this.memory.has(entryOf(account, part)));
  }

  /** Writes the given secrets, and leaves the others as they are. */
  async write(account: Account, secrets: AccountSecrets): Promise<void> {
    for (const part of PARTS) {
      const place = placeOf(account, part);
      if (!place || secrets[part] === undefined) continue;
      if (place === 'memory') this.hold(account, part, secrets[part]);
      else await this.keychain.write(entryOf(account, part), JSON.stringify(secrets[part]));
    }
  }

  hold<Name extends Part>(account: Account, part: Name, secret: AccountSecrets[Name]): void {
    this.memory.set(entryOf(account, part), JSON.stringify(secret));
  }

  /** Removes the secrets of `old` that its successor, if any, does not keep in the same place. */
  async drop(old: Account, successor?: Account): Promise<void> {
    for (const part of PARTS) {
      const place = placeOf(old, part);
      if (!place || place === placeOf(successor, part)) continue;
      if (place === 'memory') this.memory.delete(entryOf(old, part));
      else await this.keychain.remove(entryOf(old, part));
    }
  }
}
