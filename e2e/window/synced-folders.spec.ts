import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { HoistApp } from '../support/app';
import { call } from '../support/calls';
import { runHoist } from '../support/command';
import { fileTree, tempFolder } from '../support/files';
import { expect, test } from '../support/window';
import { button, rows, statusBar, tryPractice } from './queue/screen';

const SOON = { timeout: 60_000 };

function site(files: Record<string, string>): string {
  return fileTree(files, join(tempFolder(), 'site'));
}

async function holds({ env }: HoistApp, keys: string[]): Promise<void> {
  const list = () => runHoist(['ls', 's3://practice/', '--recursive', '--json', '--account', 'practice'], env);
  await expect.poll(async () => (await list()).lines.map(({ key }) => key).sort(), SOON).toEqual(keys);
}

function card(page: Page) {
  return page.getByRole('listitem', { name: 'site' });
}

test('a watched folder is previewed, runs from the tray, and asks before it empties the bucket', async ({ launch }) => {
  const config = tempFolder();
  const hoist = await launch({ env: { XDG_CONFIG_HOME: config } });
  let { page } = hoist;
  const folder = site({ 'index.html': 'page', 'draft.txt': 'not yet', 'css/a.css': 'css' });
  await tryPractice(page);
  await button(page, 'Synced folders').click();
  await button(page, 'Sync a folder…').click();
  await hoist.answerOpenDialog([folder]);
  await button(page, 'Choose…').click();
  await expect(page.getByRole('dialog')).toContainText('practice/site/');
  await page.getByLabel('Mirror').check();
  await hoist.screenshot('folders-edit');
  await button(page, 'Continue').click();
  await expect(page.getByRole('dialog')).toContainText('3 new');
  await page.getByRole('grid').focus();
  for (const key of ['Home', 'ArrowDown', 'Space']) await page.keyboard.press(key);
  await expect(page.getByRole('checkbox', { name: 'draft.txt' })).not.toBeChecked();
  await expect(page.getByRole('dialog')).toContainText('2 new');
  expect(await hoist.accessibilityFaults()).toEqual([]);
  await button(page, 'Start syncing').click();
  await expect(card(page)).toContainText('2 sent');

  fileTree({ 'new/photo.jpg': 'photo', 'photo.jpg.crdownload': '' }, folder);
  await expect(card(page)).toContainText('1 sent', SOON);
  await holds(hoist, ['site/css/a.css', 'site/index.html', 'site/new/photo.jpg']);
  expect((await call(page, 'queue.summary')).counts.uploaded).toBe(2);
  const autostart = join(config, 'autostart/hoist.desktop');
  await page.getByLabel('Start Hoist at login').check();
  await expect.poll(() => existsSync(autostart) && readFileSync(autostart, 'utf8')).toContain('"--background"');
  expect(await hoist.accessibilityFaults()).toEqual([]);
  await hoist.screenshot('folders');

  await hoist.restart(['--background']);
  ({ page } = hoist);
  const isShown = () => hoist.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.isVisible());
  expect(await isShown()).toBe(false);
  await hoist.electron.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    window!.show();
    window!.close();
  });
  await expect.poll(isShown).toBe(false);
  fileTree({ later: 'from the tray' }, folder);
  const all = ['site/css/a.css', 'site/index.html', 'site/later', 'site/new/photo.jpg'];
  await holds(hoist, all);

  await hoist.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.show());
  renameSync(folder, `${folder}-away`);
  mkdirSync(folder);
  await expect(page.getByText('The folder is empty')).toBeVisible(SOON);
  await holds(hoist, all);
  await call(page, 'settings.update', { theme: 'dark' });
  await hoist.resize(700, 560);
  await page.getByRole('button', { name: /^Synced folders/ }).click();
  await hoist.screenshot('folders-guard');
  await button(page, 'Review…').click();
  await page.getByRole('checkbox', { name: 'later' }).click();
  await expect(page.getByRole('dialog')).toContainText('3 to delete');
  await hoist.screenshot('folders-preview');
  await button(page, 'Sync and delete 3').click();
  await holds(hoist, ['site/later']);
  await expect(card(page)).toContainText('Watching');
  await button(page, 'Pause').click();
  await expect(card(page)).toContainText('Paused');
});

test('a folder’s contents go to the destination, and a second drop sends only what changed', async ({ hoist }) => {
  const { page } = hoist;
  const folder = site({ 'index.html': 'page', 'a.css': 'css' });
  const dropContents = async (): Promise<void> => {
    await hoist.drop([folder]);
    await page.getByLabel('Put the contents of “site” straight into the destination').check();
  };
  await tryPractice(page);
  await dropContents();
  await expect(rows(page).first()).toContainText('a.css');
  await button(page, 'Upload').click();
  await expect(statusBar(page)).toContainText('2 files uploaded');
  await holds(hoist, ['a.css', 'index.html']);
  await expect(button(page, 'Keep it synced…')).toBeHidden();
  await call(page, 'queue.clearFinished');

  fileTree({ 'b.css': 'new' }, folder);
  await dropContents();
  await expect(page.getByText('“site” was uploaded here before.')).toBeVisible();
  await hoist.screenshot('folders-offer');
  await button(page, 'Send only what changed').click();
  await expect(statusBar(page)).toContainText('1 file uploaded');
  await expect(rows(page)).toHaveText([/b\.css/]);

  await dropContents();
  await button(page, 'Keep it synced…').click();
  await button(page, 'Continue').click();
  await expect(page.getByRole('dialog')).toContainText('3 unchanged');
  await button(page, 'Start syncing').click();
  await expect(card(page)).toContainText('Watching');
});

test('a new folder is offered the presets before any other screen has shown them', async ({ hoist }) => {
  const { page } = hoist;
  await call(page, 'presets.save', { preset: { name: 'Pages', options: { cacheControl: 'no-cache' } } });
  await tryPractice(page);
  await button(page, 'Synced folders').click();
  await button(page, 'Sync a folder…').click();
  await expect(page.getByRole('dialog').getByLabel('Preset')).toContainText('Pages');
});
