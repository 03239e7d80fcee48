import picomatch from 'picomatch';
import { overlay } from './layers';
import type { OptionSet, Preset, Rule } from './schema';

type Matcher = (name: string) => boolean;

const GLOB_SIGNS = /[*?[\]{}\\]/;
const MATCHING = { dot: true, nocase: true, nonegate: true, noextglob: true, windows: false };

/** People copy patterns from .gitignore files, where a folder may be written `/build/` or `./build`. */
function bare(glob: string): string {
  return glob.trim().replace(/^\.?\/+|\/+$/g, '');
}

/**
 * Whether a path or a folder above it matches, at any depth and in any letter case: `*.html` matches `site/a.HTML`, and
 * `node_modules` all that is inside one.
 */
export function compileGlob(glob: string): Matcher {
  // Brackets are common in file names and have no other use in a glob.
  const pattern = bare(glob).replace(/(?<!\\)[()|!+@]/g, (sign, at: number, all: string) =>
    all[at - 1] === '[' ? sign : `\\${sign}`,
  );
  if (!pattern) return () => false;
  const matches = picomatch([`**/${pattern}`, `**/${pattern}/**`], MATCHING);
  return (name) => matches(name);
}

export function compileExcludes(globs: readonly string[]): Matcher {
  const isPlain = (glob: string): boolean => !GLOB_SIGNS.test(glob) && !bare(glob).includes('/');
  const names = new Set(globs.filter(isPlain).map((glob) => bare(glob).toLowerCase()));
  names.delete('');
  const matchers = globs.filter((glob) => !isPlain(glob)).map(compileGlob);
  return (name) =>
    name
      .toLowerCase()
      .split('/')
      .some((part) => names.has(part)) || matchers.some((matches) => matches(name));
}

/**
 * The options that an arriving file starts with. Every matching rule applies, a later one over an earlier one.
 * Files that match the same rules get the same object.
 */
export function compileRules(
  rules: readonly Rule[],
  presets: readonly Preset[],
  accountId?: string,
): (name: string) => OptionSet {
  const active = rules.flatMap((rule) => {
    const preset = presets.find((each) => each.name === rule.preset);
    const applies = preset && (rule.accountId === undefined || rule.accountId === accountId);
    return applies ? [{ rule, preset, matches: compileGlob(rule.glob) }] : [];
  });
  const sets = new Map<string, OptionSet>();

  return (name) => {
    const matched = active.filter(({ matches }) => matches(name));
    const id = matched.map((each) => active.indexOf(each)).join();
    let set = sets.get(id);
    if (!set) {
      set = { values: {} };
      for (const { rule, preset } of matched) {
        set = overlay(set, preset.options, { kind: 'rule', glob: rule.glob, preset: preset.name });
      }
      sets.set(id, set);
    }
    return set;
  };
}
