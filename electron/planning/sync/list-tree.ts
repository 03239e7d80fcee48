import { inParallel } from '../../flow/in-parallel';
import { ignoreRefusal } from '../../model/failure';
import type { ListEntry, Page } from '../../model/objects';
import type { ListQuery } from '../../protocol/types';

/** If one page spans more folders than this, they are too small to be worth a request each. */
const MOST_FOLDERS_IN_A_PAGE = 8;
/** A server could resolve a prefix with such a part into another. */
const ODD_FOLDER = /^\.{0,2}\/$/;

type Query = Pick<ListQuery, 'prefix' | 'next' | 'recursive'>;

/**
 * Passes every object below `prefix` to `take`, once and in no order. A page cannot be asked for until the one before it has
 * come, so the folders of a long listing are listed side by side.
 */
export async function listTree<Listed extends Page<ListEntry>>(
  prefix: string,
  fetchPage: (query: Query) => Promise<Listed>,
  take: (page: Listed) => void,
): Promise<void> {
  const takeFrom = async (folder: string, first: Listed): Promise<void> => {
    for (let page = first; ; page = await fetchPage({ prefix: folder, next: page.next, recursive: true })) {
      take(page);
      if (page.next === undefined) return;
    }
  };
  /** The folder directly below `prefix` that holds this key, or else the key. */
  const topOf = ({ key }: ListEntry): string => key.slice(0, key.indexOf('/', prefix.length) + 1) || key;

  const first = await fetchPage({ prefix, recursive: true });
  const seen = new Set(first.items.map(topOf));
  const isWorthSplitting =
    first.next !== undefined && [...seen].filter((key) => key.endsWith('/')).length <= MOST_FOLDERS_IN_A_PAGE;
  const top = isWorthSplitting ? await fetchPage({ prefix }).catch(ignoreRefusal) : undefined;
  const folders = top?.items.flatMap(({ kind, key }) => (kind === 'folder' ? key : [])) ?? [];
  const listed = new Set(top?.items.map(topOf));
  const canSplit =
    top?.next === undefined &&
    folders.length > 1 &&
    folders.every((key) => !ODD_FOLDER.test(key.slice(prefix.length))) &&
    [...seen].every((key) => listed.has(key));
  if (!top || !canSplit) return takeFrom(prefix, first);

  take({ ...top, items: top.items.filter(({ kind, key }) => kind === 'object' && !folders.includes(key)) });
  await inParallel(folders, async (folder) => takeFrom(folder, await fetchPage({ prefix: folder, recursive: true })));
}
