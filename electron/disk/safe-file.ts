import { randomBytes } from 'node:crypto';
import { dirname, join } from 'node:path';
import { fs } from './real-fs';
import { refusal } from '../model/failure';
import { message } from '../model/messages';

/** Removed when the process ends. */
export const unfinishedFiles = new Set<string>();
process.once('exit', () => unfinishedFiles.forEach((path) => fs.rmSync(path, { force: true })));

/**
 * Lends a new name in the folder, to write under and then rename, so that a half-written file never has the real name.
 * Whatever still has the name afterwards is removed, and the disk's errors are put into words.
 */
export async function withTemporaryName<Result>(
  folder: string,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const path = join(folder, `.hoist-${randomBytes(8).toString('hex')}.part`);
  unfinishedFiles.add(path);
  try {
    return await use(path);
  } catch (error) {
    if (!(error instanceof Error) || !('syscall' in error) || !('code' in error)) throw error;
    throw refusal('CannotSave', message('save.failed', { folder, cause: String(error.code) }), error.message);
  } finally {
    // If the folder cannot be reached, the error above says so already.
    await fs.promises.rm(path, { force: true }).catch(() => {});
    unfinishedFiles.delete(path);
  }
}

/**
 * Gives a path new content, through any link. A failed or stopped write leaves an earlier file as it was.
 * Without `mode`, that file's permissions are kept.
 */
export async function replaceFile(
  path: string,
  content: string | Buffer | AsyncIterable<string>,
  { mode, signal }: { mode?: number; signal?: AbortSignal },
): Promise<void> {
  const target = await fs.promises.realpath(path).catch(() => path);
  const old = await fs.promises.stat(target).catch(() => undefined);
  await withTemporaryName(dirname(target), async (temporary) => {
    // A rename would put a file in the place of a pipe or a device.
    if (old && !old.isFile()) return fs.promises.writeFile(target, content, { signal });
    await fs.promises.writeFile(temporary, content, { signal, flush: true, mode: mode ?? old?.mode });
    signal?.throwIfAborted();
    await fs.promises.rename(temporary, target);
  });
}

/** Writes a file that only its owner may read. */
export function writePrivateFile(path: string, content: string | Buffer): Promise<void> {
  return replaceFile(path, content, { mode: 0o600 });
}
