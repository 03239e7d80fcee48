import picomatch from 'picomatch';
import { overlay } from './layers';
import type { OptionSet, Preset, Rule } from './schema';

type Matcher = (name: string) => boolean;

const GLOB_SIGNS = /[*?[\]{}\\/]/;
const MATCHING = { dot: true, nocase: true, nonegate: true, noextglob: true, posix: true, windows: false };

/** People copy patterns from .gitignore files, where a folder may be written `/build/` or `./build`. */
function bare(glob: string): string {
  return glob.trim().replace(/^\.?\/+|\/+$/g, '');
}

/** Whether a path matches at any depth and in any letter case. A closing slash stands for all that is in a folder. */
export function compileGlob(glob: string): Matcher {
  if (!bare(glob)) return () => false;
  // These signs are common in file names, and picomatch would take them for a regular expression's.
  const pattern = bare(glob).replace(/(?<![\\[])[()|+]/g, '[$&]');
  const matches = picomatch(`**/${pattern}${glob.trim().endsWith('/') ? '/**/*' : ''}`, MATCHING);
  return (name) => matches(name);
}

/** Whether a path, or a folder above it, is one to leave out. */
export function compileExcludes(globs: readonly string[]): Matcher {
  const patterns = globs.map(bare).filter(Boolean);
  const names = new Set(patterns.filter((glob) => !GLOB_SIGNS.test(glob)).map((glob) => glob.toLowerCase()));
  const matchers = patterns
    .filter((glob) => GLOB_SIGNS.test(glob))
    .flatMap((glob) => [glob, `${glob}/`].map(compileGlob));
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
