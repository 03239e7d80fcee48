import { setImmediate as nextTurn } from 'node:timers/promises';

/** Small enough that one chunk of the heaviest work takes some ten milliseconds. */
const CHUNK_ROWS = 250;

/** Works through any number of rows without holding up the event loop. */
export async function inChunks<Item>(items: Item[], work: (chunk: Item[]) => void): Promise<void> {
  for (let start = 0; start < items.length; start += CHUNK_ROWS) {
    if (start > 0) await nextTurn();
    work(items.slice(start, start + CHUNK_ROWS));
  }
}
