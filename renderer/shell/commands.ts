import { tick } from 'svelte';
import type { MenuCommand } from '../../electron/model/ipc/desktop';
import { app } from '../app.svelte';
import { act } from '../queue/actions';
import { panel } from '../queue/panel.svelte';
import { queue } from '../queue/queue.svelte';
import { notices } from '../ui/notices.svelte';

async function find(): Promise<void> {
  if (app.view.name === 'settings') app.go({ name: 'queue' });
  await tick();
  document.querySelector<HTMLInputElement>('main input[type=search]')?.focus();
}

function inQueue(action: () => unknown): () => unknown {
  return () => app.view.name === 'queue' && action();
}

const COMMANDS: Record<Exclude<MenuCommand, 'select-all'>, () => unknown> = {
  'add-account': () => app.editAccount(),
  'show-queue': () => app.go({ name: 'queue' }),
  'show-history': () => app.go({ name: 'history' }),
  'show-settings': () => app.go({ name: 'settings' }),
  find,
  upload: inQueue(() => act('upload', 'all')),
  undo: inQueue(() => queue.undo()),
  'toggle-panel': inQueue(() => panel.toggle()),
};

export function runMenuCommand(command: MenuCommand): void {
  // Whichever grid is on screen selects its own rows.
  if (command !== 'select-all' && notices.dialogs.length === 0) COMMANDS[command]();
}
