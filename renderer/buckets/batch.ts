import { isBucketWide, type Refused } from '../../electron/model/buckets';

const STEP = 64;

/** Acts on a few items at a time, for as long as `goOn` agrees and the bucket can be reached. */
export async function runBatch<Item extends { key: string }>(
  items: Item[],
  act: (items: Item[]) => Promise<Refused[]>,
  goOn: (tried: number) => boolean,
): Promise<{ done: Item[]; refused: Refused[] }> {
  const done: Item[] = [];
  const refused: Refused[] = [];
  for (let start = 0; start < items.length && goOn(start); start += STEP) {
    const step = items.slice(start, start + STEP);
    const answers = await act(step);
    refused.push(...answers.map((answer) => ({ ...answer, index: start + answer.index })));
    done.push(...step.filter((_item, place) => !answers.some(({ index }) => index === place)));
    const failure = answers.find((answer) => isBucketWide(answer.failure))?.failure;
    if (!failure) continue;
    const rest = items.slice(start + STEP).map(({ key }, place) => ({ index: start + STEP + place, key, failure }));
    return { done, refused: refused.concat(rest) };
  }
  return { done, refused };
}
