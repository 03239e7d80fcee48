import type { Rows } from '../../electron/model/queue';
import { app } from '../app.svelte';
import { call } from '../bridge';
import { t } from '../ui/i18n.svelte';
import { destination } from './destination/draft.svelte';
import { queue } from './queue.svelte';

/** Starts the ready ones among these rows, and says if any stayed behind. */
export async function uploadReady(rows: Rows): Promise<void> {
  // A field that is still being typed in applies its text when it loses the focus.
  if (document.activeElement?.matches('input, textarea')) document.querySelector<HTMLElement>('[role=grid]')?.focus();
  await destination.commit();
  const { blocked } = await call('queue.upload', { rows });
  if (blocked === 0) return;
  if (!app.settings.destination) return destination.insist();
  app.toast(t('grid.blocked', { count: blocked }), { label: t('grid.show'), run: () => queue.narrow('ready', '') });
}
