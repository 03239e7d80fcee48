/* eslint-disable svelte/prefer-svelte-reactivity -- The set is replaced whole: a signal for each of a million keys is too slow. */

/** The keys of the rows from `from` up to but not including `to`, or to the end. */
type KeysIn<Key> = (from: number, to?: number) => Key[] | Promise<Key[]>;

/** Which rows of a list are chosen. It goes by key, so it survives sorting, and covers rows that were never loaded. */
export class Selection<Key> {
  keys = $state.raw<ReadonlySet<Key>>(new Set());
  /** The index of the row that the keyboard is on, or -1. */
  cursor = $state(-1);
  #anchor = 0;
  #turn = 0;
  readonly #keysIn: KeysIn<Key>;

  constructor(keysIn: KeysIn<Key>) {
    this.#keysIn = keysIn;
  }

  get size(): number {
    return this.keys.size;
  }

  has(key: Key): boolean {
    return this.keys.has(key);
  }

  set(keys: Iterable<Key>): void {
    this.#turn++;
    this.keys = new Set(keys);
  }

  drop(gone: Iterable<Key>): void {
    const keys = new Set(this.keys);
    for (const key of gone) keys.delete(key);
    this.set(keys);
  }

  clear(): void {
    this.set([]);
    this.cursor = -1;
    this.#anchor = 0;
  }

  /** Chooses this row alone. Its key is looked up if the caller does not have it. */
  async pick(index: number, key?: Key): Promise<void> {
    this.cursor = this.#anchor = index;
    if (key === undefined) await this.#load(index, index + 1);
    else this.set([key]);
  }

  toggle(index: number, key: Key): void {
    this.cursor = this.#anchor = index;
    if (this.has(key)) this.drop([key]);
    else this.set([...this.keys, key]);
  }

  extendTo(index: number): Promise<void> {
    this.cursor = index;
    return this.#load(Math.min(this.#anchor, index), Math.max(this.#anchor, index) + 1);
  }

  selectAll(): Promise<void> {
    return this.#load(0);
  }

  async #load(from: number, to?: number): Promise<void> {
    const turn = ++this.#turn;
    const keys = await this.#keysIn(from, to);
    if (turn === this.#turn) this.set(keys);
  }
}
