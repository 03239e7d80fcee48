// One window for each data folder. Every launch leaves its paths in a folder, and the one that holds the lock takes them.
// Electron's own single-instance lock is of no use here: more than 32 kB of arguments, as from `hoist *.jpg`, crash the
// instance that receives them.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { failureOf, refusal } from '../model/failure';
import { message } from '../model/messages';
import { tryLock } from '../store/process-lock';

const ANSWER_WITHIN_MS = 30_000;
const CHECK_EVERY_MS = 50;
const POLL_MS = 1000;
const SEPARATOR = '\0';

/** Held by the launch that owns the window. */
export class Inbox {
  /** Later launches wait for the lock instead. */
  stopListening = (): void => {};

  constructor(
    private readonly folder: string,
    /** Lets another launch have the window. The end of the process does so too. */
    readonly release: () => void,
  ) {}

  /** Calls back once for each launch, oldest first, beginning with this one. */
  listen(onLaunch: (paths: string[]) => void): void {
    const take = (): void => {
      const names = readdirSync(this.folder).filter((name) => name.endsWith('.paths'));
      for (const file of names.sort().map((name) => join(this.folder, name))) {
        const paths = readFileSync(file, 'utf8').split(SEPARATOR).filter(Boolean);
        rmSync(file);
        onLaunch(paths);
      }
    };
    try {
      const watcher = watch(this.folder, take);
      this.stopListening = () => watcher.close();
    } catch {
      // The system allows only so many watches.
      const timer = setInterval(take, POLL_MS);
      this.stopListening = () => clearInterval(timer);
    }
    take();
  }
}

function leave(paths: readonly string[], folder: string, home: string): string {
  const file = join(folder, `${Date.now()}-${randomUUID()}`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(`${file}.part`, paths.join(SEPARATOR));
    renameSync(`${file}.part`, `${file}.paths`);
    return `${file}.paths`;
  } catch (error) {
    throw refusal('DataFolderUnusable', message('desktop.dataFolderUnusable', { home }), failureOf(error).detail);
  }
}

/** The inbox if this launch gets the window, or undefined once the launch that has it took the paths. */
export async function claimWindow(
  home: string,
  paths: readonly string[],
  waitMs = ANSWER_WITHIN_MS,
): Promise<Inbox | undefined> {
  const folder = join(home, 'handover');
  const file = leave(paths, folder, home);
  try {
    for (const deadline = Date.now() + waitMs; existsSync(file); await sleep(CHECK_EVERY_MS)) {
      const release = tryLock(join(folder, 'window.lock'));
      if (release) return new Inbox(folder, release);
      if (Date.now() > deadline) throw refusal('WindowBusy', message('desktop.windowBusy'));
    }
    return undefined;
  } catch (error) {
    // No window took the paths, so they are removed, or a later start would queue them.
    rmSync(file, { force: true });
    throw error;
  }
}
