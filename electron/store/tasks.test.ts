import { expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../../e2e/support/files';
import { openLocalData } from '.';
import { unsavedTask } from './task-record';
import { TaskTable } from './tasks';

const task = unsavedTask({ size: 1, destinationId: 1, optionSetId: 1, state: 'queued' });

function openQueue() {
  const local = openLocalData({ home: tempFolder(), bundles: '' });
  onTestFinished(() => local.close());
  const queue = new TaskTable(local.database, 'window');
  const add = (key: string) => queue.save(1, [{ ...task, path: key, key }])[0];
  return { queue, add };
}

test('a new row comes after every row there has been, so that a scheduler which has passed those still finds it', () => {
  const { queue, add } = openQueue();
  const ids = ['a', 'b', 'c'].map(add);
  const passed = queue.get(ids).at(-1).position;
  queue.delete(ids.slice(1));
  add('d');
  expect(queue.waiting(1, 0, passed, 10).map(({ key }) => key)).toEqual(['d']);
});

test('finds the keys that another row has, whatever their characters', () => {
  const { queue, add } = openQueue();
  const keys = ['1', '"q" \\ 新\n😀', '[2]'];
  const ids = keys.map(add);
  expect(queue.keysOfOthers(keys.map((key, place) => [key, ids[place]]))).toEqual(new Set());
  expect(queue.keysOfOthers([...keys, '2'].map((key) => [key, 0]))).toEqual(new Set(keys));
  expect(queue.get(ids.toReversed()).map(({ key }) => key)).toEqual(keys.toReversed());
});
