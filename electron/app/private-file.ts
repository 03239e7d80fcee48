import { randomUUID } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { refusal } from '../model/failure';
import { message } from '../model/messages';

/** Writes a file that only its owner may read. A failed write leaves any earlier file at that path as it was. */
export async function writePrivateFile(path: string, text: string): Promise<void> {
  const draft = join(dirname(path), `.hoist-${randomUUID()}`);
  try {
    await writeFile(draft, text, { mode: 0o600, flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw refusal('Unwritable', message('saveFile.failed', { path }), (error as NodeJS.ErrnoException).code);
  }
}
