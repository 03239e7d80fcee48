import { expect, it } from 'vitest';
import { Selection } from './selection.svelte';

const letters = [...'abcdefgh'];
const create = () => new Selection<string>(async (from, to) => letters.slice(from, to));
const chosen = (selection: Selection<string>) => [...selection.keys].sort().join('');

it('extends a range either way from the row that was picked', async () => {
  const selection = create();
  await selection.pick(3);
  expect(chosen(selection)).toBe('d');
  await selection.extendTo(5);
  expect(chosen(selection)).toBe('def');
  await selection.extendTo(1);
  expect([chosen(selection), selection.cursor]).toEqual(['bcd', 1]);
});

it('toggles single rows out of a selection of all', async () => {
  const selection = create();
  await selection.selectAll();
  selection.toggle(1, 'b');
  selection.toggle(2, 'c');
  selection.toggle(1, 'b');
  expect(chosen(selection)).toBe('abdefgh');
});

it('lets a later click win over a slow select-all', async () => {
  const selection = create();
  const slow = selection.selectAll();
  void selection.pick(0, 'a');
  await slow;
  expect(chosen(selection)).toBe('a');
});
