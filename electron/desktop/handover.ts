// Each launch leaves its paths in a folder, and the one that holds the window takes them.
// Electron's own message between instances is cut off at 32 kB, which `hoist *.jpg` can pass.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Paths that no window took in this time are no longer expected by anyone. */
const STALE_MS = 5 * 60_000;
const SEPARATOR = '\0';

const folderIn = (home: string): string => join(home, 'handover');

export function leavePaths(home: string, paths: readonly string[]): void {
  mkdirSync(folderIn(home), { recursive: true, mode: 0o700 });
  const file = join(folderIn(home), `${Date.now()}-${randomUUID()}`);
  writeFileSync(`${file}.part`, paths.join(SEPARATOR) + SEPARATOR);
  renameSync(`${file}.part`, `${file}.paths`);
}

/** Oldest first. */
export function takePaths(home: string): string[] {
  const folder = folderIn(home);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.paths'))
    .sort()
    .flatMap((name) => {
      const file = join(folder, name);
      const text = Date.now() - statSync(file).mtimeMs < STALE_MS ? readFileSync(file, 'utf8') : '';
      rmSync(file);
      return text.split(SEPARATOR).filter(Boolean);
    });
}
