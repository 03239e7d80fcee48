import { Selection } from '../ui/grid/selection.svelte';
import type { Listing } from './listing.svelte';

/** A selection among the rows that a listing has loaded. */
export class ChosenRows<Item, Key> extends Selection<Key> {
  readonly #listing: Listing<Item>;
  readonly keyOf: (item: Item) => Key;
  readonly items: Item[] = $derived.by(() =>
    this.size === 0 ? [] : this.#listing.items.filter((item) => this.has(this.keyOf(item))),
  );

  constructor(listing: Listing<Item>, keyOf: (item: Item) => Key) {
    super((from, to) => listing.items.slice(from, to).map(keyOf));
    this.#listing = listing;
    this.keyOf = keyOf;
  }

  /** The row, if exactly one is chosen. */
  get only(): Item | undefined {
    return this.items.length === 1 ? this.items[0] : undefined;
  }

  /** The props that tie a `DataGrid` to the listing and to this selection. */
  get grid(): {
    count: number;
    rowAt(index: number): Item | undefined;
    keyOf(item: Item): Key;
    selection: Selection<Key>;
    onrange(from: number, to: number): void;
  } {
    const { items, reach } = this.#listing;
    return { count: items.length, rowAt: (index) => items[index], keyOf: this.keyOf, selection: this, onrange: reach };
  }

  /** Takes rows off the list, once they are gone from the store. */
  unlist(keys: Key[]): void {
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- Lives for this call only.
    const gone = new Set(keys);
    this.#listing.remove((item) => gone.has(this.keyOf(item)));
    this.clear();
  }
}
