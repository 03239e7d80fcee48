import { tick } from 'svelte';
import type { MenuCommand } from '../../electron/model/ipc/desktop';
import { app } from '../app.svelte';
import { act } from '../queue/actions';
import { panel } from '../queue/panel.svelte';
import { queue } from '../queue/queue.svelte';
import { focusList } from '../ui/keyboard';
import { notices } from '../ui/notices.svelte';

const LIST_WAIT_MS = 1000;

async function find(): Promise<void> {
  if (app.view.name === 'settings') app.go({ name: 'queue' });
  await tick();
  document.querySelector<HTMLInputElement>('main input[type=search]')?.focus();
}

/** The focus goes to the screen's list or, while it has none, to its first control. */
async function show(name: 'queue' | 'history' | 'folders' | 'settings'): Promise<void> {
  app.go({ name });
  await tick();
  const main = document.querySelector('main');
  if (!main || focusList()) return;
  const first = main.querySelector<HTMLElement>(':is(input, select, button):enabled');
  first?.focus();
  // A list that is still being read takes the focus when it comes.
  const observer = new MutationObserver(() => document.activeElement === first && focusList());
  observer.observe(main, { childList: true, subtree: true });
  setTimeout(() => observer.disconnect(), LIST_WAIT_MS);
}

function inQueue(action: () => unknown): () => unknown {
  return () => app.view.name === 'queue' && action();
}

const COMMANDS: Record<Exclude<MenuCommand, 'select-all'>, () => unknown> = {
  'add-account': () => app.editAccount(),
  'show-queue': () => show('queue'),
  'show-history': () => show('history'),
  'show-folders': () => show('folders'),
  'show-settings': () => show('settings'),
  find,
  upload: inQueue(() => act('upload', 'all')),
  undo: inQueue(() => queue.undo()),
  'toggle-panel': inQueue(() => panel.toggle()),
};

export function runMenuCommand(command: MenuCommand): void {
  // Whichever grid is on screen selects its own rows.
  if (command !== 'select-all' && notices.dialogs.length === 0) COMMANDS[command]();
}
