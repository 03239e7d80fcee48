import { expect, it } from 'vitest';
import { ChosenRows } from './chosen-rows.svelte';

it('keeps a deselected row in the list, and takes a deleted one off', () => {
  const listing = {
    items: ['a', 'b', 'c'],
    remove: (isGone) => (listing.items = listing.items.filter((item) => !isGone(item))),
  };
  const chosen = new ChosenRows(listing, (item) => item);
  chosen.set(['a', 'b']);
  chosen.toggle(0, 'a');
  expect([[...chosen.keys], listing.items]).toEqual([['b'], ['a', 'b', 'c']]);
  chosen.unlist(['b']);
  expect([[...chosen.keys], listing.items]).toEqual([[], ['a', 'c']]);
});
