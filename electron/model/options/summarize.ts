import type { SelectionSummary } from '../queue';
import { namesSetIn, pairId, pickOptions } from './layers';
import { PAIR_OPTIONS, type OptionName, type OptionSet, type Pair, type PairOption } from './schema';

type OptionsSummary = Pick<SelectionSummary, 'common' | 'mixed' | 'mixedPairs' | 'origins'>;

function allEqual(values: unknown[]): boolean {
  const first = JSON.stringify(values[0]);
  return values.every((value) => JSON.stringify(value) === first);
}

function splitPairs(option: PairOption, sets: OptionSet[]): { common: Pair[]; mixed: Pair[] } {
  const seen = new Map<string, { pair: Pair; holders: Set<number> }>();
  sets.forEach((set, index) => {
    const own = new Set<string>();
    for (const pair of set.values[option] ?? []) {
      let id = pairId(option, pair.name);
      // A name that one file has twice is listed twice, so that one of the two can be removed.
      while (own.has(id)) id += '\n';
      own.add(id);
      const entry = seen.get(id) ?? { pair, holders: new Set<number>() };
      if (entry.pair.value === pair.value) entry.holders.add(index);
      seen.set(id, entry);
    }
  });
  const split = { common: [] as Pair[], mixed: [] as Pair[] };
  for (const { pair, holders } of seen.values()) split[holders.size === sets.length ? 'common' : 'mixed'].push(pair);
  return split;
}

/** What several files' options have in common, and where they differ. */
export function summarizeOptions(sets: OptionSet[]): OptionsSummary {
  const used = [...new Set(sets.flatMap((set) => namesSetIn(set.values)))];
  const isPairs = (name: OptionName): boolean => PAIR_OPTIONS.some((option) => option === name);
  const mixed = used.filter((name) => !isPairs(name) && !allEqual(sets.map((set) => set.values[name])));
  const shared = used.filter((name) => !mixed.includes(name));
  const common = pickOptions(sets[0]?.values ?? {}, shared);

  const mixedPairs: OptionsSummary['mixedPairs'] = { metadata: [], tags: [] };
  for (const option of PAIR_OPTIONS) {
    const pairs = splitPairs(option, sets);
    common[option] = pairs.common;
    mixedPairs[option] = pairs.mixed;
    if (pairs.mixed.length > 0) mixed.push(option);
  }

  const origins: OptionsSummary['origins'] = {};
  for (const name of shared) {
    const each = sets.map((set) => set.origins?.[name]);
    if (each[0] && allEqual(each)) origins[name] = each[0];
  }
  return { common: pickOptions(common), mixed, mixedPairs, origins };
}
