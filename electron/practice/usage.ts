import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { INDEX_FILE } from './storage/database';
import { Storage } from './storage/storage';

const VERSIONS_PER_TURN = 200;

async function withStorage<Result>(
  directory: string,
  work: (storage: Storage) => Result | Promise<Result>,
): Promise<Result | undefined> {
  if (!existsSync(join(directory, INDEX_FILE))) return undefined;
  const storage = new Storage(directory);
  try {
    return await work(storage);
  } finally {
    storage.close();
  }
}

/** The bytes held in every version and in unfinished uploads. */
export async function practiceSize(directory: string): Promise<number> {
  return (await withStorage(directory, (storage) => storage.storedBytes())) ?? 0;
}

/** Deletes every version and unfinished upload. The buckets stay, and a running server carries on. */
export async function emptyPractice(directory: string): Promise<void> {
  await withStorage(directory, async (storage) => {
    const { uploads, versions } = storage;
    for (const id of uploads.ids()) await storage.change(() => uploads.end(id));
    for (let more = true; more; await nextTurn()) {
      more = await storage.change(() => {
        const batch = versions.oldest(VERSIONS_PER_TURN);
        for (const version of batch) versions.remove(version);
        return batch.length === VERSIONS_PER_TURN;
      });
    }
  });
}
