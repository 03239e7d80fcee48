import type { MessageId } from '../../electron/model/messages';
import { call } from '../bridge';
import { t } from '../ui/i18n.svelte';

/** What each label does. A false entry is left out. */
export type MenuActions = Partial<Record<MessageId, false | (() => unknown)>>;

export function menuEntries(actions: MenuActions): { label: string; run(): unknown }[] {
  return Object.entries(actions).flatMap(([id, run]) => (run ? [{ label: t(id as MessageId), run }] : []));
}

/** Shows a native context menu, and runs what is chosen. */
export async function showMenu(actions: MenuActions): Promise<void> {
  const entries = menuEntries(actions);
  const chosen = await call('app.contextMenu', { items: entries.map(({ label }) => ({ id: label, label })) });
  await entries.find(({ label }) => label === chosen)?.run();
}
