import { expect, it } from 'vitest';
import { applyPatch } from '../../electron/model/options/patch';
import { summarizeOptions } from '../../electron/model/options/summarize';
import { PairRows } from './pair-rows.svelte';

/** An editor over real option sets, one for each file. */
function editing(...files) {
  let sets = files.map((record) => ({
    values: { metadata: Object.entries(record).map(([name, value]) => ({ name, value })) },
  }));
  const editor = new PairRows('metadata', (patch) => {
    sets = sets.map((set) => applyPatch(set, patch, []));
    refresh();
  });
  function refresh() {
    const { common, mixedPairs } = summarizeOptions(sets);
    editor.show(common.metadata ?? [], mixedPairs.metadata);
  }
  const written = (pairs = []) => pairs.map(({ name, value }) => `${name}=${value}`).join(' ');
  refresh();
  return {
    editor,
    refresh,
    lines: () => written(editor.rows),
    stored: () => sets.map((set) => written(set.values.metadata)),
  };
}

it('keeps typed text through a refresh, and a renamed line in its place', () => {
  const { editor, refresh, lines, stored } = editing({ a: '1', b: '2' });
  editor.rows[0].name = 'z';
  editor.add();
  editor.rows[2].name = 'new';
  refresh();
  expect(lines()).toBe('z=1 b=2 new=');
  editor.commitAll();
  expect(lines()).toBe('z=1 b=2 new=');
  expect(stored()).toEqual(['b=2 z=1 new=']);
});

it('leaves mixed values alone until one is typed', () => {
  const { editor, stored } = editing({ a: '1', b: '2' }, { a: '9' });
  editor.commitAll();
  expect(stored()).toEqual(['a=1 b=2', 'a=9']);
  editor.rows[0].value = '5';
  editor.commitAll();
  expect(stored()).toEqual(['b=2 a=5', 'a=5']);
});

it('does not overwrite a name that is typed again, and lets either go', () => {
  const { editor, lines, stored } = editing({ a: '1' });
  editor.add();
  Object.assign(editor.rows[1], { name: 'A', value: '2' });
  editor.commitAll();
  expect(stored()).toEqual(['a=1 A=2']);
  editor.remove(editor.rows[0]);
  expect([lines(), ...stored()]).toEqual(['A=2', 'A=2']);
});
