import type { Account, Destination } from '../../../electron/model/account';
import { message, type Message } from '../../../electron/model/messages';
import { PROVIDERS } from '../../../electron/model/providers';
import { checkBucketName } from '../../../electron/model/providers/endpoint';
import { app } from '../../app.svelte';
import { prefixOf, samePlace, splitBucket, startingPlace } from './places';

/** What the destination bar holds. While it is incomplete the saved destination is none, so nothing is sent to the earlier one. */
export class DestinationDraft {
  accountId = $state('');
  bucket = $state('');
  folder = $state('');
  /** Shown once a bad name is committed, or an upload was asked for without a destination. */
  problem = $state.raw<Message>();
  #shown: Destination | null = null;

  /** Follows the saved destination when something else changes it. */
  follow(saved: Destination | null): void {
    if (saved && !(this.#shown && samePlace(saved, this.#shown))) this.#fill(saved);
    this.#shown = saved;
  }

  chooseAccount(account: Account): Promise<void> {
    const { accountDestinations, recentDestinations } = app.settings;
    return this.choose(
      startingPlace(account, [...accountDestinations, ...(account.defaultBucket ? [] : recentDestinations)]),
      account,
    );
  }

  choose(place: Destination, account = app.account(place.accountId)): Promise<void> {
    this.#fill(place);
    return this.commit(account);
  }

  async commit(account = app.account(this.accountId)): Promise<void> {
    const { bucket, folder = this.folder } = splitBucket(this.bucket);
    const place = { accountId: this.accountId, bucket, prefix: prefixOf(folder) };
    this.#fill(place);
    const problem = this.#check(account);
    if (bucket) this.problem = problem;
    const saved = app.settings.destination;
    this.#shown = problem ? null : place;
    if (problem ? !saved : saved && samePlace(saved, place)) return;
    const others = app.settings.accountDestinations.filter(({ accountId }) => accountId !== place.accountId);
    await app.updateSettings(
      problem ? { destination: null } : { destination: place, accountDestinations: [...others, place] },
    );
  }

  showProblem(): void {
    this.problem = this.#check(app.account(this.accountId));
  }

  #check(account?: Account): Message | undefined {
    if (!account) return message('destination.noAccount');
    // A signed form or URL brings its own bucket, whatever that is called.
    return account.keys.kind === 'pass' ? undefined : checkBucketName(PROVIDERS[account.provider], this.bucket);
  }

  #fill({ accountId, bucket, prefix }: Destination): void {
    this.accountId = accountId;
    this.bucket = bucket;
    this.folder = prefix;
    this.problem = undefined;
  }
}

export const destination = new DestinationDraft();
