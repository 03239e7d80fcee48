import type { Root } from '../model/job';
import { dataFolder } from '../store/home';
import { serveMethods } from '../store/worker-channel';
import { digestRanges, snapshot } from './digest';
import { OwnData } from './exclusions';
import * as saving from './saving';
import { isSecretFile, walk, type Entry, type LeftOut } from './walk';

export interface WalkStep {
  entries: Entry[];
  /** Counts a folder as one, and includes `ownData`. */
  excluded: number;
  /** The paths that were left out as Hoist's own data. */
  ownData: string[];
  /** On the last step, the excludes that matched nothing. */
  unmatched: string[];
  done: boolean;
}

/** On a slow disk, rows should still appear steadily. */
const STEP_MS = 100;

/** Returns the excludes that matched nothing. */
type Walk = Generator<Entry | LeftOut, string[]>;

const walks = new Map<number, Walk>();

interface WalkRequest {
  roots: Root[];
  excludes: string[];
  readsForSecrets: boolean;
}

function* walkAll({ roots, excludes, readsForSecrets }: WalkRequest): Walk {
  const unmatched = new Set(excludes);
  const rules = {
    excludes,
    readsForSecrets,
    ownData: new OwnData(dataFolder()),
    onMatch: (pattern: string) => unmatched.delete(pattern),
  };
  for (const root of roots) yield* walk(root, rules);
  return [...unmatched];
}

const methods = {
  snapshot,
  digestRanges,
  ...saving,
  secretsAmong: (paths: string[]): string[] => paths.filter((path) => isSecretFile(path)),
  beginWalk({ id, ...request }: WalkRequest & { id: number }): void {
    walks.set(id, walkAll(request));
  },
  stepWalk({ id, most }: { id: number; most: number }): WalkStep {
    const step: WalkStep = { entries: [], excluded: 0, ownData: [], unmatched: [], done: false };
    const entries = walks.get(id);
    if (!entries) throw new Error('The walk was lost with its thread');
    const deadline = performance.now() + STEP_MS;
    while (step.entries.length < most && performance.now() < deadline) {
      const next = entries.next();
      if (next.done) return { ...step, unmatched: next.value, done: true };
      if ('reason' in next.value) {
        step.excluded++;
        if (next.value.reason === 'own-data') step.ownData.push(next.value.path);
      } else step.entries.push(next.value);
    }
    return step;
  },
  endWalk(id: number): void {
    walks.get(id)?.return([]);
    walks.delete(id);
  },
};
export type DiskMethods = typeof methods;

serveMethods(methods);
