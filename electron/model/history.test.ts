import { expect, test } from 'vitest';
import { dayBounds, entryIdOf } from './history';

test('a day runs from local midnight to the next, and must exist', () => {
  expect(dayBounds('2024-02-29')).toEqual({
    start: Date.parse('2024-02-29T00:00'),
    end: Date.parse('2024-03-01T00:00'),
  });
  for (const day of ['2026-02-29', '2026-13-01', '31/03/2026', '']) expect(dayBounds(day)).toBeUndefined();
});

test('a version finds its receipt by ID, and a null version only with the same ETag', () => {
  const uploads = [
    { id: 3, versionId: 'v1', etag: 'aa' },
    { id: 2, etag: 'BB' },
    { id: 1, versionId: 'null', etag: 'cc' },
  ];
  expect(entryIdOf(uploads, { versionId: 'v1' })).toBe(3);
  expect(entryIdOf(uploads, { versionId: 'v2', etag: 'aa' })).toBeUndefined();
  expect(entryIdOf(uploads, { versionId: 'null', etag: 'bb' })).toBe(2);
  expect(entryIdOf(uploads, { etag: 'cc' })).toBe(1);
  expect(entryIdOf(uploads, { versionId: 'null', etag: 'aa' })).toBeUndefined();
});
