import { Menu, type ContextMenuParams, type MenuItemConstructorOptions } from 'electron';
import type { CallInput } from '../model/ipc';
import type { MainWindow } from './window';

/** Shows the page's items, and answers with the id of the chosen one. */
export function chooseFromMenu(
  window: MainWindow,
  items: CallInput<'app.contextMenu'>['items'],
): Promise<string | undefined> {
  return new Promise((resolve) => {
    const template = items.map((item): MenuItemConstructorOptions => {
      if (item === 'separator') return { type: 'separator' };
      // A single ampersand would mark a mnemonic and vanish.
      return { label: item.label.replaceAll('&', '&&'), enabled: item.enabled ?? true, click: () => resolve(item.id) };
    });
    // The menu can report its closing just before the click that closed it.
    Menu.buildFromTemplate(template).popup({
      window: window.native,
      callback: () => setTimeout(resolve, 50, undefined),
    });
  });
}

function textItems(window: MainWindow, { isEditable, editFlags }: ContextMenuParams): MenuItemConstructorOptions[] {
  const item = (
    role: 'undo' | 'redo' | 'cut' | 'copy' | 'paste' | 'selectAll',
    enabled: boolean,
  ): MenuItemConstructorOptions => ({
    role,
    enabled,
    label: window.text(`desktop.menu.${role}`),
  });
  if (!isEditable) return [item('copy', editFlags.canCopy)];
  return [
    item('undo', editFlags.canUndo),
    item('redo', editFlags.canRedo),
    { type: 'separator' },
    item('cut', editFlags.canCut),
    item('copy', editFlags.canCopy),
    item('paste', editFlags.canPaste),
    { type: 'separator' },
    item('selectAll', editFlags.canSelectAll),
  ];
}

/** Gives text fields and selected text their usual menu. */
export function offerTextMenus(window: MainWindow): void {
  window.native.webContents.on('context-menu', (_event, params) => {
    if (!params.isEditable && params.selectionText === '') return;
    Menu.buildFromTemplate(textItems(window, params)).popup({ window: window.native, x: params.x, y: params.y });
  });
}
