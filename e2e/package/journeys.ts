// What a person does with an installed Hoist, whichever way it was installed.
import { chromium, expect } from '@playwright/test';
import { spawn, type SpawnOptions } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { capture } from '../../build/setup/processes.mjs';
import { dropFiles } from '../support/app';
import { freshBucket } from '../support/ceph';
import { runHoist } from '../support/command';
import { MiB, fileTree, seededBytes } from '../support/files';

/** With no display, sends a small and a multipart file to Ceph, and reads them back. */
export async function uploadByCommand(program: string): Promise<void> {
  const bucket = await freshBucket({ versioned: true });
  const files = { 'small.txt': Buffer.from('small'), '大 file.bin': seededBytes(80 * MiB) };
  const args = ['upload', ...Object.keys(files), bucket.url(), ...bucket.args, '--json'];
  const outcome = await runHoist(args, bucket.env, { program, cwd: fileTree(files) });

  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  for (const [key, bytes] of Object.entries(files)) {
    const { versionId } = outcome.lines.find((line) => line.key === key)!;
    expect((await bucket.bytes(key, String(versionId))).equals(bytes)).toBe(true);
  }
  expect((await bucket.head('大 file.bin')).ETag).toContain('-');
  expect((await runHoist(['upload', '--no-such-option'], {}, { program })).status).toBe(2);
}

/**
 * Opens the window with plain `hoist` and uploads a file from `folder` to the practice bucket. The fuses shut
 * Playwright out of the main process, so it drives the page alone. Returns what `hoist` printed as it started.
 */
export async function uploadByWindow(
  program: string,
  folder: string,
  options: SpawnOptions,
  whileOpen?: (rendererPid: number) => void,
): Promise<string> {
  const child = spawn(program, ['--remote-debugging-port=0', '--disable-gpu'], { ...options, stdio: 'pipe' });
  const ended = once(child, 'exit');
  let printed = '';
  const address = new Promise<string>((resolve, reject) => {
    child.stderr.on('data', (text) => {
      const [, url] = /DevTools listening on (\S+)\s/.exec((printed += text)) ?? [];
      if (url) resolve(url);
    });
    void ended.then(() => reject(new Error(`hoist ended before its window opened:\n${printed}`)));
  });

  const content = 'Sent from an installed window.';
  const etag = createHash('md5').update(content).digest('hex');
  try {
    const browser = await chromium.connectOverCDP(await address, { timeout: 120_000 });
    const context = browser.contexts()[0]!;
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await page.getByRole('button', { name: 'Try the practice bucket' }).click();
    await dropFiles(page, [join(fileTree({ 'note.txt': content }, folder), 'note.txt')]);
    await page.getByRole('button', { name: /^Upload/ }).click();
    await expect(page.getByRole('row', { name: /note\.txt/ })).toContainText(etag.slice(0, 6));

    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    whileOpen?.(processInfo.find(({ type }) => type === 'renderer')!.id);
  } finally {
    child.kill();
    await ended;
  }

  const { stdout } = await capture(program, ['history', '--json'], options);
  expect(JSON.parse(stdout)).toMatchObject({ key: 'note.txt', etag });
  return printed;
}
