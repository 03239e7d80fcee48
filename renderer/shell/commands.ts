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

const COMMANDS: Record<MenuCommand, () => unknown> = {
  'add-account': () => app.editAccount(),
  'show-queue': () => app.go({ name: 'queue' }),
  'show-history': () => app.go({ name: 'history' }),
  'show-settings': () => app.go({ name: 'settings' }),
  find,
  upload: inQueue(() => act('upload', 'all')),
  undo: inQueue(() => queue.undo()),
  // A grid that has the focus answers for itself.
  'select-all': inQueue(() => document.activeElement?.closest('[role=grid]') ?? queue.selection.selectAll()),
  'toggle-panel': inQueue(() => panel.toggle()),
};

export function runMenuCommand(command: MenuCommand): void {
  if (notices.dialogs.length === 0) COMMANDS[command]();
}

/** On Linux and Windows, Chromium takes Ctrl+A before the menu sees it. */
export function catchSelectAll(event: KeyboardEvent): void {
  const isSelectAll = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === 'a';
  if (!isSelectAll || event.defaultPrevented || (event.target as Element).matches('input, textarea')) return;
  event.preventDefault();
  runMenuCommand('select-all');
}
