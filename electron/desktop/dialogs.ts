import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import type { Dialogs } from './handlers/context';

export async function pickPaths(parent: BrowserWindow, options: OpenDialogOptions): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(parent, options);
  return canceled ? [] : filePaths;
}

export function dialogsFor(parent: BrowserWindow): Dialogs {
  return {
    // Key files are often hidden ones, such as .s3cfg.
    openFile: async (options) =>
      (await pickPaths(parent, { ...options, properties: ['openFile', 'showHiddenFiles'] }))[0],
    openFolder: async (options) =>
      (await pickPaths(parent, { ...options, properties: ['openDirectory', 'createDirectory'] }))[0],
    async saveFile(options) {
      const { canceled, filePath } = await dialog.showSaveDialog(parent, {
        ...options,
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? undefined : filePath;
    },
  };
}
