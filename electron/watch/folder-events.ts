import type { FSWatcher } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { excludesIn, OwnData } from '../disk/exclusions';
import { fs, realPathOf } from '../disk/real-fs';
import { dataFolder } from '../store/home';

/** Elsewhere Node imitates a recursive watch with one for every file, so each folder is watched by itself. */
const IS_RECURSIVE = process.platform === 'darwin' || process.platform === 'win32';

/** The system's hints that something in a folder has changed. Any of them may be lost, so no failure here is an error. */
export class FolderEvents {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly isExcluded: ReturnType<typeof excludesIn>;
  private readonly ownData = new OwnData(dataFolder());
  private realPath = '';
  private isClosed = false;

  /** Names are below the folder, with forward slashes. An empty one stands for all of it. */
  constructor(
    private readonly path: string,
    excludes: string[],
    private readonly onChange: (name: string) => void,
  ) {
    this.isExcluded = excludesIn({ path, name: '' }, excludes);
  }

  /** Watches what is at this name now. A watch stays with its folder when that is moved, deleted or unplugged. */
  async renew(name: string): Promise<void> {
    if (IS_RECURSIVE && name) return;
    if (!name) this.realPath = realPathOf(this.path);
    if (!name || this.watchers.has(name)) this.unwatch(name);
    if (!name || (await this.isFolder(name))) await this.watch(name);
  }

  close(): void {
    this.isClosed = true;
    this.unwatch('');
  }

  private async isFolder(name: string): Promise<boolean> {
    return (await fs.promises.lstat(join(this.path, name)).catch(() => undefined))?.isDirectory() ?? false;
  }

  /** Each sync writes to Hoist's own data, which must not prompt the next. */
  private isIgnored(name: string, isFolder: boolean): boolean {
    return this.isExcluded(name, isFolder) || this.ownData.has(join(this.realPath, name));
  }

  private unwatch(top: string): void {
    for (const [name, watcher] of this.watchers) {
      if (top && name !== top && !name.startsWith(`${top}/`)) continue;
      watcher.close();
      this.watchers.delete(name);
    }
  }

  private async watch(name: string): Promise<void> {
    if (this.isClosed || this.watchers.has(name) || (name && this.isIgnored(name, true))) return;
    const [path, base] = [join(this.path, name), name && `${name}/`];
    try {
      const watcher = fs.watch(path, { recursive: IS_RECURSIVE }, (kind, child) => {
        // When the top folder itself is removed, the event carries that folder's name as if it were a child's.
        if (!child || (!name && kind === 'rename' && child === basename(path))) this.onChange(name);
        else void this.follow(kind, base + child.replaceAll(sep, '/'));
      });
      this.watchers.set(name, watcher);
      watcher.on('error', () => this.onChange(name));
      if (IS_RECURSIVE) return;
      for await (const child of await fs.promises.opendir(path, { bufferSize: 1024 }))
        if (child.isDirectory()) await this.watch(base + child.name);
    } catch {
      // The folder is gone, or the system has no watches left. The timed scan finds its changes.
    }
  }

  private async follow(kind: 'rename' | 'change', name: string): Promise<void> {
    if (this.isIgnored(name, false)) return;
    // Windows also tells of the folder that a changed file is in.
    if (IS_RECURSIVE && kind === 'change' && (await this.isFolder(name))) return;
    this.onChange(name);
    if (kind === 'rename') await this.renew(name);
  }
}
