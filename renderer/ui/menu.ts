import type { MessageId } from '../../electron/model/messages';
import { call } from '../bridge';
import { t } from './i18n.svelte';
import type { Icon } from './types';

export interface MenuItem {
  label: string;
  icon?: Icon;
  disabled?: boolean;
  run(): unknown;
}
export type MenuEntry = MenuItem | { heading: string } | '-';

/** What each label does. A false entry is left out. */
export type MenuActions = Partial<Record<MessageId, false | (() => unknown)>>;

export function menuEntries(actions: MenuActions): MenuItem[] {
  return Object.entries(actions).flatMap(([id, run]) => (run ? [{ label: t(id as MessageId), run }] : []));
}

/** Shows a native context menu, and runs what is chosen. */
export async function showMenu(entries: (MenuItem | '-')[]): Promise<void> {
  const items = entries.map((entry, index) =>
    entry === '-' ? 'separator' : { id: String(index), label: entry.label, enabled: !entry.disabled },
  );
  const chosen = entries[Number(await call('app.contextMenu', { items }))];
  if (chosen !== '-') await chosen?.run();
}
