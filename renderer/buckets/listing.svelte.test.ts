import { expect, test } from 'vitest';
import { Listing } from './listing.svelte';

const PAGES = { start: { items: [], next: 'b' }, b: { items: [1, 2], next: 'c' }, c: { items: [3] } };

test('passes over empty pages, and reads on only when asked', async () => {
  const listing = new Listing<number>();
  await listing.load(async (next = 'start') => PAGES[next as keyof typeof PAGES]);
  expect([listing.items, listing.hasMore]).toEqual([[1, 2], true]);
  await listing.more();
  expect([listing.items, listing.hasMore]).toEqual([[1, 2, 3], false]);
});

test('keeps reading while the screen is not full', async () => {
  const listing = new Listing<number>();
  listing.reach(0, 20);
  await listing.load(async (next) => (next ? PAGES.c : PAGES.b));
  await expect.poll(() => listing.items).toEqual([1, 2, 3]);
});

test('a page that fails keeps those before it, and can be tried again', async () => {
  const listing = new Listing<number>();
  let isDown = false;
  await listing.load(async (next) => (isDown ? Promise.reject(new Error('down')) : next ? PAGES.c : PAGES.b));
  isDown = true;
  await listing.more();
  expect([listing.items, listing.failure?.detail]).toEqual([[1, 2], 'down']);
  isDown = false;
  await listing.more();
  expect([listing.items, listing.failure]).toEqual([[1, 2, 3], undefined]);
});

test('a slow answer to an earlier query is ignored', async () => {
  const listing = new Listing<number>();
  let answer = (): void => {};
  const slow = listing.load(() => new Promise((resolve) => (answer = () => resolve(PAGES.b))));
  await listing.load(async () => PAGES.c);
  answer();
  await slow;
  expect([listing.items, listing.hasMore]).toEqual([[3], false]);
});
