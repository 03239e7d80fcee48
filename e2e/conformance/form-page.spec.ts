// The saved page, opened from disk in a plain Chromium window that has nothing of Hoist in it.
import { _electron } from '@playwright/test';
import axe from 'axe-core';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SANDBOX_SWITCHES } from '../../build/electron/launch';
import { formPage } from '../../electron/protocol/form-page';
import { freshBucket } from '../support/ceph';
import { isolatedEnv } from '../support/environment';
import { fileTree, seededBytes } from '../support/files';
import { expect, test } from '../support/window';
import { clientFor } from './clients';

const BROWSER = {
  'package.json': '{ "name": "browser", "productName": "Browser", "version": "1.0.0", "main": "main.cjs" }',
  'main.cjs': `const { app, BrowserWindow } = require('electron');
    app.whenReady().then(() => new BrowserWindow({ width: 900, height: 760 }).loadURL('about:blank'));`,
};

test('the saved page uploads to Ceph from a browser', async ({ desktop }, testInfo) => {
  const bucket = await freshBucket();
  const { endpoint, region, ...keys } = bucket.server;
  const options = { acl: 'public-read', metadata: [{ name: 'from', value: '"page"' }] };
  const terms = { bucket: bucket.name, prefix: '收件 <a>/', minBytes: 10, maxBytes: 200_000, seconds: 3600, options };
  const sign = (signature: 'v4' | 'v2') =>
    clientFor({ provider: 'ceph', endpoint, region, keys, signature }).signForm(terms);
  const [v4, v2] = await Promise.all([sign('v4'), sign('v2')]);
  const bytes = seededBytes(100_000);
  const folder = fileTree({
    'v4.html': formPage(v4, terms, 'en'),
    'v2.html': formPage(v2, terms, 'zh'),
    '照片 1+1.png': bytes,
    'notes.txt': 'ten bytes or more',
    'small.txt': 'x',
  });

  const browser = await _electron.launch({
    executablePath: process.env.HOIST_TEST_ELECTRON,
    args: [fileTree(BROWSER), ...SANDBOX_SWITCHES, '--disable-gpu'],
    env: isolatedEnv(desktop.env),
    timeout: 120_000,
  });
  try {
    const page = await browser.firstWindow();
    const open = (name: string) => page.goto(pathToFileURL(join(folder, name)).href);
    const choose = (name: string) => page.locator('input[type=file]').setInputFiles(join(folder, name));
    const [status, upload] = [page.getByRole('status'), page.locator('button')];
    await page.waitForLoadState();

    await open('v4.html');
    await choose('small.txt');
    await expect(status).toContainText('outside the allowed range');
    await expect(upload).toBeDisabled();

    await choose('照片 1+1.png');
    await page.evaluate(axe.source);
    expect(
      await page.evaluate('axe.run({ iframes: false }).then(({ violations }) => violations.map(({ id }) => id))'),
    ).toEqual([]);
    await upload.click();
    await expect(status).toContainText('has answered');
    await page.screenshot({ path: testInfo.outputPath('answered.png') });
    const key = '收件 <a>/照片 1+1.png';
    expect((await bucket.bytes(key)).equals(bytes)).toBe(true);
    expect(await bucket.head(key)).toMatchObject({ ContentType: 'image/png', Metadata: { from: '"page"' } });
    expect(await bucket.isPublic(key)).toBe(true);

    await page.emulateMedia({ colorScheme: 'dark' });
    await open('v2.html');
    await choose('notes.txt');
    await upload.click();
    await expect(status).toContainText('响应如下');
    await page.screenshot({ path: testInfo.outputPath('answered-zh.png') });
    expect(await bucket.keys()).toEqual(['收件 <a>/notes.txt', key]);

    await page.clock.setFixedTime(Date.now() + 2 * 3600_000);
    await open('v4.html');
    await expect(status).toContainText('expired');
    await expect(upload).toBeDisabled();
  } finally {
    await browser.close();
  }
});
