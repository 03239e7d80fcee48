import type { MessageId } from '../../electron/model/messages';
import { call } from '../bridge';
import { t } from '../ui/i18n.svelte';

export type MenuActions = Partial<Record<MessageId, false | (() => unknown)>>;

/** Shows a native menu of these labels, and runs the one chosen. A false entry is left out. */
export async function showMenu(actions: MenuActions): Promise<void> {
  const ids = (Object.keys(actions) as MessageId[]).filter((id) => actions[id]);
  const chosen = await call('app.contextMenu', { items: ids.map((id) => ({ id, label: t(id) })) });
  const action = actions[chosen as MessageId];
  if (action) await action();
}
