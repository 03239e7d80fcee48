import type { Account, Destination } from '../electron/model/account';
import { failureOf } from '../electron/model/failure';
import type { AppInfo } from '../electron/model/ipc/desktop';
import { LOCALES } from '../electron/model/messages';
import type { Hold, QueueSummary } from '../electron/model/queue';
import { DEFAULT_SETTINGS, type Settings } from '../electron/model/settings';
import { call, on } from './bridge';
import { i18n, tell } from './ui/i18n.svelte';
import { notices, type NoticeAction } from './ui/notices.svelte';
import type { Choice } from './ui/types';

/** More would not be read before the toast goes. */
const MOST_SENTENCES = 3;

export type View =
  | { name: 'queue' }
  | { name: 'history'; entryId?: number }
  | { name: 'folders' }
  | { name: 'settings' }
  | { name: 'bucket'; accountId: string; bucket?: string; prefix?: string };

/** What every screen shares. `start` fills it before anything is drawn. */
class AppState {
  info = $state.raw() as AppInfo;
  summary = $state.raw() as QueueSummary;
  settings = $state.raw(DEFAULT_SETTINGS);
  accounts = $state.raw<Account[]>([]);
  view = $state.raw<View>({ name: 'queue' });
  /** Set while the account dialog is open. Without an id, it adds an account. */
  accountDialog = $state.raw<{ accountId?: string }>();

  async start(): Promise<void> {
    const [info, settings, summary] = await Promise.all([
      call('app.info'),
      call('settings.get'),
      call('queue.summary'),
      this.loadAccounts(),
    ]);
    this.info = info;
    this.summary = summary;
    this.#adopt(settings);
    on('queue.changed', (changed) => (this.summary = changed));
    on('queue.note', (sentences) => this.toast(sentences.slice(-MOST_SENTENCES).map(tell).join(' ')));
    on('settings.changed', (changed) => this.#adopt(changed));
    on('accounts.changed', () => void this.loadAccounts());
    // The command may have added or removed one meanwhile.
    addEventListener('focus', () => void this.loadAccounts());
    on('toast', (text) => this.toast(text));
    on('notice', (failure) => notices.fail(failure));
    for (const failure of info.notices) notices.fail(failure);
    // The queue may have changed while nobody listened.
    this.summary = await call('queue.summary');
  }

  async loadAccounts(): Promise<void> {
    const accounts = await call('accounts.list');
    if (JSON.stringify(accounts) !== JSON.stringify(this.accounts)) this.accounts = accounts;
  }

  account(id: string | undefined): Account | undefined {
    return this.accounts.find((account) => account.id === id);
  }

  /** The accounts as a list's options. */
  get accountChoices(): Choice[] {
    return this.accounts.map(({ id, name }) => ({ value: id, label: name }));
  }

  holdOn(place: Destination | undefined): Hold | undefined {
    return this.summary.holds.find(
      ({ accountId, bucket }) => accountId === place?.accountId && bucket === place.bucket,
    );
  }

  go(view: View): void {
    // A screen is drawn anew for each view, which the queue never needs.
    if (view.name !== 'queue' || this.view.name !== 'queue') this.view = view;
  }

  editAccount(accountId?: string): void {
    this.accountDialog = { accountId };
  }

  async updateSettings(patch: Partial<Settings>): Promise<void> {
    this.#adopt(await call('settings.update', patch));
  }

  /** Remembers the width or visibility of a column or pane. */
  setLayout(name: string, value: number | boolean): Promise<void> {
    this.settings = { ...this.settings, layout: { ...this.settings.layout, [name]: value } };
    return this.updateSettings({ layout: this.settings.layout });
  }

  toast(text: string, action?: NoticeAction): void {
    notices.tell(text, action);
  }

  /** Shows an error that has no better place on the screen. */
  report = (error: unknown): void => notices.fail(failureOf(error));

  /** Says something to screen readers only. */
  announce(text: string): void {
    notices.announce(text);
  }

  #adopt(settings: Settings): void {
    this.settings = settings;
    i18n.language = settings.language === 'system' ? this.info.systemLanguage : settings.language;
    document.documentElement.lang = LOCALES[i18n.language];
  }
}

export const app = new AppState();
