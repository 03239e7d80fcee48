import { expect, it, vi } from 'vitest';
import { PagedRows } from './paged-rows.svelte';

function millionRows() {
  const fetchPage = vi.fn(async (offset: number, limit: number) => ({
    total: 1e6,
    rows: Array.from({ length: limit }, (_, step) => offset + step),
  }));
  return { fetchPage, rows: new PagedRows(fetchPage) };
}

it('holds only the rows near the screen, and asks again only past them', async () => {
  const { rows, fetchPage } = millionRows();
  rows.show(500_000, 500_030);
  await rows.refresh();
  expect([rows.total, rows.at(500_010), rows.at(0)]).toEqual([1e6, 500_010, undefined]);
  rows.show(500_010, 500_040);
  await Promise.resolve();
  expect(fetchPage).toHaveBeenCalledTimes(1);
});

it('skips the pages that a fast scroll passed while one was loading', async () => {
  const { rows, fetchPage } = millionRows();
  const loading = rows.refresh();
  await Promise.resolve();
  for (let from = 1000; from <= 9000; from += 1000) rows.show(from, from + 30);
  await loading;
  expect(fetchPage).toHaveBeenCalledTimes(2);
  expect(rows.at(9000)).toBe(9000);
});

it('loads again after a failure', async () => {
  const { rows, fetchPage } = millionRows();
  fetchPage.mockRejectedValueOnce(new Error('busy'));
  await expect(rows.refresh()).rejects.toThrow('busy');
  await rows.refresh();
  expect(rows.at(0)).toBe(0);
});
