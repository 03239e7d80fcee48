import { createHash } from 'node:crypto';
import type { Account, Destination } from '../model/account';
import { sameName } from '../model/accounts/draft';
import { resolveLocation, type TypedLocation } from '../model/accounts/location';
import { PRACTICE_PROVIDERS, type PracticeProvider } from '../model/accounts/practice';
import { accountError, refusal } from '../model/failure';
import { message } from '../model/messages';
import { endpointOf } from '../model/providers/endpoint';
import { createClient } from '../protocol/client';
import type { Connection, StoreClient } from '../protocol/types';
import type { LocalData } from '../store';
import { Keychain } from '../store/keychain';
import { log } from '../store/log';
import { certificatesIn } from './certificates';
import { connect, type ConnectionSources } from './connections';
import { environmentKeys } from './environment';
import { practiceAccount, PracticeServers } from './practice-accounts';
import type { SystemProxy } from './proxy';
import { Secrets, type AccountSecrets } from './secrets';
import type { AccountDirectory } from './types';

export interface AccountsOptions {
  local: Pick<LocalData, 'accounts' | 'settings'>;
  home: string;
  practiceFolder: string;
  /** The folder that holds the built worker scripts. */
  bundles: string;
  systemProxy?: SystemProxy;
  stallMs?: number;
  keychain?: Keychain;
}

function stableId(kind: string, facts: unknown): string {
  return `${kind}-${createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 16)}`;
}

function closeWhenReady(client?: Promise<StoreClient>): void {
  client?.then((ready) => ready.closeConnections()).catch(() => undefined);
}

/** The saved accounts, their secrets and their clients. */
export class Accounts implements AccountDirectory {
  readonly secrets: Secrets;
  private readonly records: LocalData['accounts'];
  private readonly settings: LocalData['settings'];
  private readonly sources: ConnectionSources;
  private readonly clients = new Map<string, { record: string; client: Promise<StoreClient> }>();
  private readonly listeners = new Set<(id: string) => void>();

  constructor({
    local,
    home,
    practiceFolder,
    bundles,
    systemProxy,
    stallMs,
    keychain = new Keychain(home),
  }: AccountsOptions) {
    this.records = local.accounts;
    this.settings = local.settings;
    const practiceServers = new PracticeServers(practiceFolder, bundles);
    this.secrets = new Secrets(keychain);
    this.sources = { secrets: this.secrets, practiceServers, systemProxy, stallMs };
  }

  list(): Account[] {
    return this.records.list();
  }

  get(id: string): Account | undefined {
    return this.records.get(id);
  }

  /** By name in any letter case, or by id. The practice accounts are there without being added. */
  find(name: string): Account {
    const isMeant = (account: Account): boolean => sameName(account.name, name) || sameName(account.id, name);
    const accounts = this.list();
    const account = accounts.find(isMeant);
    if (account) return account;
    const dialect = PRACTICE_PROVIDERS.find((provider) => isMeant(practiceAccount(provider)));
    if (dialect) return this.practice(dialect);
    const known = accounts.filter(({ id }) => id !== 'practice').map((each) => each.name);
    throw refusal('NoSuchAccount', message('account.unknown', { name, known: [...known, 'practice'].join(', ') }));
  }

  practice(provider: PracticeProvider = 'aws'): Account {
    const fresh = practiceAccount(provider);
    const saved = this.get(fresh.id);
    if (saved) return saved;
    this.records.save(fresh);
    this.changed(fresh.id);
    return fresh;
  }

  /** An unlisted account for a command's flags. The same flags give the same id, so that a second run resumes. */
  fromEnvironment(flags: TypedLocation & { extraCa?: string; anonymous?: boolean; isDestination?: true }): Account {
    const { location, problems } = resolveLocation(flags);
    if (!location) throw refusal('InvalidAccount', problems[0]!.message);
    const extraCa = flags.extraCa === undefined ? undefined : certificatesIn(flags.extraCa);
    const { isDestination } = flags;
    const keys = flags.anonymous
      ? { kind: 'anonymous' as const }
      : { kind: 'environment' as const, accessKeyId: environmentKeys(isDestination).accessKeyId ?? '', isDestination };
    const name = new URL(endpointOf(location)).host;
    const id = stableId(keys.kind, isDestination ? [location, extraCa, 'destination'] : [location, extraCa]);
    return this.keepUnlisted({ ...location, id, name, keys, extraCa });
  }

  /** An unlisted account for someone's signed form, token or PUT URL, which stays in memory. */
  async fromPresigned(text: string, hints: { provider?: string; url?: string; extraCa?: string }): Promise<Account> {
    const { resolvePresigned } = await import('./presigned');
    const { location, presigned, terms } = resolvePresigned(text, hints);
    const account = this.keepUnlisted({
      ...location,
      id: stableId('pass', [location, terms]),
      name: new URL(presigned.url).host,
      keys: { kind: 'pass', terms, inMemory: true },
      extraCa: hints.extraCa === undefined ? undefined : certificatesIn(hints.extraCa),
    });
    this.secrets.hold(account, 'credentials', { kind: 'pass', pass: presigned });
    return account;
  }

  /** Secrets go first: if the keychain refuses them, nothing has changed. Those not given stay as they are. */
  async save(account: Account, secrets: AccountSecrets = {}): Promise<void> {
    const old = this.get(account.id);
    await this.secrets.write(account, secrets);
    this.records.save(account);
    this.changed(account.id);
    if (!old) return;
    await this.secrets
      .drop(old, account)
      .catch(() => log.warn('The keychain kept an entry that is no longer used', { account: account.id }));
  }

  /** With `leaveSecrets`, the account goes even if the keychain is out of reach. */
  async remove(id: string, { leaveSecrets = false } = {}): Promise<void> {
    const account = this.get(id);
    if (!account) return;
    await this.secrets.drop(account).catch((error: unknown) => {
      if (!leaveSecrets) throw error;
    });
    this.records.remove(id);
    this.forgetDestinations(id);
    this.changed(id);
  }

  async client(id: string): Promise<StoreClient> {
    const account = this.get(id);
    if (!account) throw accountError('NoSuchAccount', message('account.removed'));
    // Comparing records also notices a change that another process made.
    const record = JSON.stringify(account);
    const known = this.clients.get(id);
    if (known?.record === record) return known.client;
    closeWhenReady(known?.client);
    const client = this.trialClient(account);
    this.clients.set(id, { record, client });
    client.catch(() => this.clients.delete(id));
    return client;
  }

  connect(account: Account, secrets?: AccountSecrets): Promise<Connection> {
    return connect(account, this.sources, secrets);
  }

  /** A client of the caller's own, for an account that need not be saved. */
  async trialClient(account: Account, secrets?: AccountSecrets): Promise<StoreClient> {
    return createClient(await this.connect(account, secrets));
  }

  /** Returns the function that stops listening. */
  onChange(listener: (id: string) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** The next client reads the account's keys anew. */
  disconnect(id: string): void {
    closeWhenReady(this.clients.get(id)?.client);
    this.clients.delete(id);
  }

  async close(): Promise<void> {
    for (const { client } of this.clients.values()) closeWhenReady(client);
    this.clients.clear();
    await this.sources.practiceServers.close();
  }

  private keepUnlisted(account: Account): Account {
    this.records.save(account, { listed: false });
    return account;
  }

  private forgetDestinations(id: string): void {
    const { destination, recentDestinations, pinnedDestinations, quickDestination } = this.settings.get();
    const isElsewhere = ({ accountId }: Destination): boolean => accountId !== id;
    this.settings.update({
      destination: destination && isElsewhere(destination) ? destination : null,
      quickDestination: quickDestination && isElsewhere(quickDestination) ? quickDestination : null,
      recentDestinations: recentDestinations.filter(isElsewhere),
      pinnedDestinations: pinnedDestinations.filter(isElsewhere),
    });
  }

  private changed(id: string): void {
    this.disconnect(id);
    for (const listener of this.listeners) listener(id);
  }
}
