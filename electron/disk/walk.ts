import type { Dirent, Stats } from 'node:fs';
import { dirname, relative as relativePath, sep } from 'node:path';
import { HANDLE_RETRY_MS, HANDLE_WAIT_MS, isOutOfHandles } from '../model/handles';
import type { Root } from '../model/job';
import { looksSecret } from '../model/secret-files';
import { excludesIn, type OwnData } from './exclusions';
import { faultOf, fingerprintOf, fs, READ_WITHOUT_WAITING, realPathOf, resolveLinks, sleepSync } from './real-fs';

export interface Entry extends Root {
  size: number;
  fingerprint?: string;
  /** Why it cannot be uploaded, as a code for `fileFailure`. */
  fault?: string;
  /** It probably holds keys or passwords. */
  looksSecret?: boolean;
}

/** A file or a whole folder that is not to be sent. */
export interface LeftOut {
  path: string;
  reason: 'exclude' | 'own-data';
}

export interface WalkRules {
  excludes: readonly string[];
  ownData: OwnData;
  /** Whether a file is read where its name leaves open if it is secret. */
  readsForSecrets?: boolean;
  /** Told of each exclude that matches something. */
  onMatch?(pattern: string): void;
}

/** Names are sorted this many at a time: enough for any ordinary folder, while a huge one costs no memory. */
const SORTED_RUN = 10_000;
/** Room for a chain of certificates before a private key. */
const SEARCHED_BYTES = 64 * 1024;

function byName(a: Dirent, b: Dirent): number {
  return a.name < b.name ? -1 : 1;
}

/** The walk has a thread of its own, so it can sleep until a file handle is free. */
function waitToOpen<Handle>(open: () => Handle): Handle {
  for (let waitedMs = 0; ; waitedMs += HANDLE_RETRY_MS) {
    try {
      return open();
    } catch (error) {
      if (!isOutOfHandles(error) || waitedMs >= HANDLE_WAIT_MS) throw error;
      sleepSync(HANDLE_RETRY_MS);
    }
  }
}

function* childrenOf(path: string): Generator<Dirent> {
  const folder = waitToOpen(() => fs.opendirSync(path, { bufferSize: 1024 }));
  const run: Dirent[] = [];
  try {
    for (let entry = folder.readSync(); entry; entry = folder.readSync()) {
      if (run.push(entry) === SORTED_RUN) yield* run.splice(0).sort(byName);
    }
  } finally {
    folder.closeSync();
  }
  // After the close, so that a deep tree does not hold a handle for each level.
  yield* run.sort(byName);
}

function asFolder(path: string): string {
  return path.endsWith(sep) ? path : path + sep;
}

function whyMissing(path: string, code: string | undefined): string | undefined {
  if (code !== 'ENOENT' && code !== 'EILSEQ') return code;
  if (fs.lstatSync(path, { throwIfNoEntry: false })) return 'BROKEN_LINK';
  // Bytes that are not UTF-8 were decoded to this character, so the name no longer finds its file.
  return path.includes('\ufffd') ? 'BAD_NAME' : code;
}

function startOf(path: string): string {
  let fd: number | undefined;
  try {
    fd = waitToOpen(() => fs.openSync(path, READ_WITHOUT_WAITING));
    const bytes = Buffer.allocUnsafe(SEARCHED_BYTES);
    return bytes.toString('latin1', 0, fs.readSync(fd, bytes));
  } catch {
    // The upload will say why it cannot be read.
    return '';
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

/** A link that leads nowhere counts as a folder, so that every pattern for its name leaves it out. */
function mayBeFolder(child: Dirent, path: string): boolean {
  if (child.isDirectory() || child.isFile()) return child.isDirectory();
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    return true;
  }
}

export function isSecretFile(path: string, { mayBeLink = true, readsForSecrets = true } = {}): boolean {
  const isSecret = (each: string): boolean => looksSecret(each, () => (readsForSecrets ? startOf(path) : ''));
  return isSecret(path) || (mayBeLink && isSecret(realPathOf(path)));
}

function fileEntry(path: string, name: string, stats: Stats, mayBeLink: boolean, readsForSecrets?: boolean): Entry {
  const entry: Entry = { path, name, size: stats.size, fingerprint: fingerprintOf(stats), fault: faultOf(stats) };
  if (!entry.fault && isSecretFile(path, { mayBeLink, readsForSecrets })) entry.looksSecret = true;
  return entry;
}

/** Whether a path is one of these, is inside one, or leads to one. */
function reachesAny(only: string[]): (path: string) => boolean {
  const wanted = only.map((name) => `${name.normalize()}/`);
  return (path) => {
    const found = `${path.normalize()}/`;
    return wanted.some((name) => name.startsWith(found) || found.startsWith(name));
  };
}

/** Follows links. Excludes apply below the root, never to the root itself. */
export function walk(
  root: Root,
  { excludes, ownData, onMatch, readsForSecrets }: WalkRules,
): Generator<Entry | LeftOut> {
  let isExcluded: ReturnType<typeof excludesIn> | undefined;
  const isWanted = root.only && reachesAny(root.only);

  /** `relative` is the path below the top folder, with a closing slash unless it is empty. */
  function* visit(
    { path, name }: Root,
    relative: string,
    mayBeLink: boolean,
    ancestors?: string[],
  ): Generator<Entry | LeftOut> {
    let stats: Stats;
    try {
      stats = fs.statSync(path);
    } catch (error) {
      return yield { path, name, size: 0, fault: whyMissing(path, (error as NodeJS.ErrnoException).code) };
    }
    if (!stats.isDirectory()) {
      const isOwn = ownData.hasFile(path, stats, mayBeLink);
      return yield isOwn ? { path, reason: 'own-data' } : fileEntry(path, name, stats, mayBeLink, readsForSecrets);
    }
    try {
      // Not the inode: some network file systems give every folder the same one.
      const realPath = resolveLinks(path);
      if (ownData.has(realPath)) return yield { path, reason: 'own-data' };
      const within = asFolder(realPath);
      ancestors ??= dirname(path) === path ? [] : [asFolder(resolveLinks(dirname(path)))];
      if (ancestors.some((ancestor) => ancestor.startsWith(within)))
        return yield { path, name, size: 0, fault: 'ELOOP' };
      const lineage = [...ancestors, within];
      const base = asFolder(path);
      isExcluded ??= excludesIn(root.top ?? root, excludes, onMatch);
      for (const child of childrenOf(path)) {
        if (isWanted?.(relative + child.name) === false) continue;
        const found = { path: base + child.name, name: name ? `${name}/${child.name}` : child.name };
        if (isExcluded(relative + child.name, mayBeFolder(child, found.path)))
          yield { path: found.path, reason: 'exclude' };
        else yield* visit(found, `${relative}${child.name}/`, !child.isFile(), lineage);
      }
    } catch {
      yield { path, name, size: 0, fault: 'FOLDER' };
    }
  }
  const start = root.top ? `${relativePath(root.top.path, root.path).replaceAll(sep, '/')}/` : '';
  return visit(root, start, true);
}
