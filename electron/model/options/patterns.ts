import picomatch from 'picomatch';
import { IS_WINDOWS } from '../platform';

type Matcher = (name: string) => boolean;

/** In any letter case, and across a line break in a name. */
const MATCHING = { dot: true, flags: 'is', nonegate: true, noextglob: true, posix: true, windows: false };
const GLOB_SIGNS = /[*?[\]{}\\/]/;
const EVERYTHING: Matcher = () => true;

/** macOS stores accents apart from their letters, while keyboards type them joined. */
function joined(text: string): string {
  return text.normalize('NFC');
}

function folded(text: string): string {
  return joined(text).toLowerCase();
}

/** On Windows a backslash separates folders. Elsewhere it takes the next sign literally. */
function withSlashes(pattern: string): string {
  return IS_WINDOWS ? pattern.replaceAll('\\', '/') : pattern;
}

/** Without the slashes of `/build/` or `./build`. */
function bare(glob: string): string {
  return glob.trim().replace(/^\.?\/+|\/+$/g, '');
}

/** Whether a whole path matches, in either Unicode form. */
function wholePath(glob: string): Matcher {
  // These signs are common in file names, and picomatch would take them for a regular expression's.
  const matches = picomatch(joined(glob).replace(/(?<![\\[])[()|+]/g, '[$&]'), MATCHING);
  return (name) => matches(name) || (joined(name) !== name && matches(joined(name)));
}

function anyDepth(glob: string): Matcher {
  if (GLOB_SIGNS.test(glob)) return wholePath(`**/${glob}`);
  const wanted = folded(glob);
  return (name) => folded(name.slice(name.lastIndexOf('/') + 1)) === wanted;
}

/** A rule's pattern, which matches at any depth. A closing slash stands for all that is in a folder. */
export function compileGlob(typed: string): Matcher {
  const glob = withSlashes(typed);
  if (!bare(glob)) return () => false;
  return anyDepth(`${bare(glob)}${glob.trim().endsWith('/') ? '/**/*' : ''}`);
}

/** The folder that excludes are applied in. Paths have forward slashes. */
export interface TopFolder {
  /** Its full path, and that with links resolved. */
  paths: string[];
  /** Its name at the destination. */
  name?: string;
  /** The full path that a pattern would be if it were typed as a path. */
  fullPathOf?(pattern: string): string;
}

/** What follows `folder` in `path`, if that begins with it. Signs in a folder's name are taken literally. */
function below(folder: string, path: string): string | undefined {
  const [head, parts] = [folder.split('/').filter(Boolean), path.split('/').filter(Boolean)];
  const isInside = head.every((part, index) => folded(part) === folded(parts[index] ?? ''));
  return isInside ? parts.slice(head.length).join('/') : undefined;
}

/** Each way in which a pattern can name something in the folder, as a test of the path below that folder. */
function readingsOf(pattern: string, top: TopFolder, { isNegated = false, mayNegate = false }): Matcher[] {
  const diskName = top.paths[0]?.split('/').at(-1) ?? '';
  const names = [...new Set([diskName, top.name ?? ''])].filter(Boolean);
  const glob = bare(pattern);
  // To picomatch `a/**` is also `a` itself, inside which a later `!` could bring nothing back.
  const inside = (text: string): string => (mayNegate ? text.replace(/\/\*\*$/, '/**/*') : text);
  const fromTop = (rest: string | undefined): Matcher[] => (rest ? [wholePath(inside(rest))] : []);

  const fullPath = top.fullPathOf?.(pattern) ?? (pattern.startsWith('/') ? pattern : undefined);
  const rests = fullPath === undefined ? [] : top.paths.map((path) => below(path, fullPath));
  if (rests.includes('')) return isNegated ? [] : [EVERYTHING];
  const asPath = [...new Set(rests)].filter((rest) => rest !== glob).flatMap(fromTop);
  if (pattern.startsWith('/'))
    return [...asPath, ...[glob, ...names.map((name) => below(name, glob))].flatMap(fromTop)];

  const matches = anyDepth(inside(glob));
  // `hoist upload * --exclude node_modules` names that folder too. A folder that was given another name is never left out whole.
  if (!isNegated && top.name === diskName && matches(diskName)) return [EVERYTHING];
  if (!glob.includes('/') || names.length === 0) return [...asPath, matches];
  return [
    ...asPath,
    ...names.map(
      (name): Matcher =>
        (path) =>
          matches(`${name}/${path}`),
    ),
  ];
}

interface Exclude {
  /** As it was typed. */
  text: string;
  isNegated: boolean;
  matches(path: string, isFolder: boolean): boolean;
}

function excludesOf(text: string, top: TopFolder, mayNegate: boolean): Exclude[] {
  const compile = (pattern: string, isNegated: boolean): Exclude[] => {
    if (!bare(pattern)) return [];
    const readings = readingsOf(pattern, top, { isNegated, mayNegate });
    const onlyFolders = pattern.endsWith('/') && readings[0] !== EVERYTHING;
    const matches = (path: string, isFolder: boolean): boolean =>
      (isFolder || !onlyFolders) && readings.some((reading) => reading(path));
    return [{ text, isNegated, matches }];
  };
  const pattern = withSlashes(text.trim());
  // `!old` also stands for a file of that very name.
  return [...(pattern.startsWith('!') ? compile(pattern.slice(1), true) : []), ...compile(pattern, false)];
}

/**
 * Whether a path below the top folder, or a folder above it, is to be left out. Patterns are read much as in a
 * .gitignore file: see docs/options.md. Each that matches is passed to `onMatch`.
 */
export function compileExcludes(
  patterns: readonly string[],
  top: TopFolder = { paths: [] },
  onMatch?: (pattern: string) => void,
): (path: string, isFolder?: boolean) => boolean {
  const mayNegate = patterns.some((pattern) => pattern.trim().startsWith('!'));
  const excludes = patterns.flatMap((pattern) => excludesOf(pattern, top, mayNegate));
  /** Neighbours share their folder, so the last one that was let in is not judged again. */
  let includedFolder = '';

  function isExcluded(path: string, isFolder = false): boolean {
    const folder = path.slice(0, Math.max(path.lastIndexOf('/'), 0));
    if (folder && folder !== includedFolder) {
      if (isExcluded(folder, true)) return true;
      includedFolder = folder;
    }
    let verdict = false;
    for (const { text, isNegated, matches } of excludes) {
      if (!matches(path, isFolder)) continue;
      onMatch?.(text);
      verdict = !isNegated;
    }
    return verdict;
  }
  return isExcluded;
}

/** The same for keys below a bucket's folder. A pattern may begin with that folder, as it may with an upload's. */
export function keyExcludes(
  patterns: readonly string[],
  prefix: string,
  onMatch?: (pattern: string) => void,
): ReturnType<typeof compileExcludes> {
  return compileExcludes(patterns, { paths: [], name: prefix.slice(0, -1) }, onMatch);
}
