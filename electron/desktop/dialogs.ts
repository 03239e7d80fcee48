// Electron opens every picker in Downloads unless it is given a folder, so the last one is kept for each purpose.
import { dialog, type OpenDialogOptions } from 'electron';
import { dirname, join } from 'node:path';
import { fs } from '../disk/real-fs';
import type { LocalData } from '../store';
import { logFault } from './faults';
import type { MainWindow } from './window';

/** Texts are already in the person's language. */
interface PickOptions {
  /** The picker opens where the last one of this purpose ended. */
  purpose: string;
  /** Where it opens if there is no such folder. */
  firstFolder?: string;
  title?: string;
  filters?: { name: string; extensions: string[] }[];
}

type OpenProperties = NonNullable<OpenDialogOptions['properties']>;

const UPLOADS: Record<'files' | 'folders', OpenProperties> = {
  // Only macOS has a picker for files and folders at once.
  files: process.platform === 'darwin' ? ['openFile', 'openDirectory'] : ['openFile'],
  folders: ['openDirectory'],
};

/** The system's pickers. Each answers with undefined, or with no paths, when cancelled. */
export class SystemDialogs {
  constructor(
    private readonly window: MainWindow,
    private readonly settings: LocalData['settings'],
  ) {}

  /** Key files are often hidden ones, such as .s3cfg. On Linux only the person can make the picker show them. */
  async openFile(options: PickOptions): Promise<string | undefined> {
    const hint = process.platform === 'linux' && this.window.text('desktop.pick.hiddenFiles');
    const title = [options.title, hint].filter(Boolean).join(' · ');
    const [path] = await this.open({ ...options, title }, ['openFile', 'showHiddenFiles']);
    if (path) this.remember(options, dirname(path));
    return path;
  }

  async openFolder(options: PickOptions): Promise<string | undefined> {
    const [path] = await this.open(options, ['openDirectory', 'createDirectory']);
    if (path) this.remember(options, path);
    return path;
  }

  async openUploads(kind: 'files' | 'folders'): Promise<string[]> {
    const options = { purpose: 'upload', title: this.window.text(`desktop.pick.${kind}`) };
    const paths = await this.open(options, [...UPLOADS[kind], 'multiSelections']);
    if (paths[0]) this.remember(options, dirname(paths[0]));
    return paths;
  }

  async saveFile(options: PickOptions & { fileName: string }): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window.native, {
      title: options.title,
      filters: options.filters,
      defaultPath: join((await this.startFolder(options)) ?? '', options.fileName),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return undefined;
    this.remember(options, dirname(filePath));
    return filePath;
  }

  private async open(options: PickOptions, properties: OpenProperties): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window.native, {
      title: options.title,
      filters: options.filters,
      defaultPath: await this.startFolder(options),
      properties,
    });
    return canceled ? [] : filePaths;
  }

  private async startFolder({ purpose, firstFolder }: PickOptions): Promise<string | undefined> {
    const last = this.settings.get().pickerFolders[purpose];
    const stats = last === undefined ? undefined : await fs.promises.stat(last).catch(() => undefined);
    return stats?.isDirectory() ? last : firstFolder;
  }

  private remember({ purpose }: PickOptions, folder: string): void {
    try {
      this.settings.update({ pickerFolders: { ...this.settings.get().pickerFolders, [purpose]: folder } });
    } catch (error) {
      // A full disk must not undo the choice.
      logFault('The picker’s folder was not saved', error);
    }
  }
}
