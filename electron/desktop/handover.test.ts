import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { claimWindow } from './handover';

function newHome() {
  const home = mkdtempSync(join(tmpdir(), 'hoist-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  return home;
}

async function openWindow(home, paths) {
  const inbox = await claimWindow(home, paths);
  const launches = [];
  inbox.listen((arrived) => launches.push(arrived));
  onTestFinished(() => (inbox.stopListening(), inbox.release()));
  return { inbox, launches };
}

test('later launches hand over their paths, whatever these contain, or none', async () => {
  const home = newHome();
  const { launches } = await openWindow(home, ['/first']);
  expect(await claimWindow(home, ['/a\nb', '/照片'])).toBeUndefined();
  expect(await claimWindow(home, [])).toBeUndefined();
  expect(launches).toEqual([['/first'], ['/a\nb', '/照片'], []]);
});

test('another data folder has a window of its own', async () => {
  await openWindow(newHome(), []);
  expect((await openWindow(newHome(), ['/mine'])).launches).toEqual([['/mine']]);
});

test('a launch during a quit gets the window, and keeps its paths', async () => {
  const home = newHome();
  const quitting = await claimWindow(home, []);
  quitting.listen(() => {});
  quitting.stopListening();
  const next = openWindow(home, ['/next']);
  quitting.release();
  expect((await next).launches).toEqual([['/next']]);
});

test('a window that does not answer is reported, and the paths do not turn up later', async () => {
  const home = newHome();
  const hung = await claimWindow(home, []);
  await expect(claimWindow(home, ['/late'], 10)).rejects.toThrow('does not answer');
  hung.release();
  expect((await openWindow(home, [])).launches.flat()).toEqual([]);
});
