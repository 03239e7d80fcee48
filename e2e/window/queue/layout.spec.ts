import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { call } from '../../support/calls';
import { fileTree, MiB, seededBytes } from '../../support/files';
import { expect, test } from '../../support/window';
import { button, row, rows, statusBar, tryPractice } from './screen';

const DEEP = 'clients/northern-region/quarterly-reports/final-versions/signed-copies/summary.pdf';

/** Whether these letters of the element's text are drawn, and not cut off. */
function isInSight(scope: Locator, text: string): Promise<boolean> {
  return scope.evaluate((element, wanted) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && !walker.currentNode.textContent!.includes(wanted));
    const node = walker.currentNode;
    const start = node.textContent!.indexOf(wanted);
    const range = new Range();
    range.setStart(node, start);
    range.setEnd(node, start + wanted.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + 1, x + width - 1].every(
      (left) => document.elementFromPoint(left, y + height / 2) === node.parentElement,
    );
  }, text);
}

test('a narrow window shows the start of long paths, and keeps the status bar on one line', async ({ hoist }) => {
  const { page } = hoist;
  const files = { [`2025/${DEEP}`]: 'a', [`2026/${DEEP}`]: 'b', 'img/logo.png': 'c', '.env': '', '.DS_Store': '' };
  const folder = fileTree({ ...files, 'talk.mp4': seededBytes(6 * MiB) }, join(fileTree({}), 'work'));
  await hoist.resize(900, 600);
  await tryPractice(page);
  await call(page, 'settings.update', { rateLimit: 20_000 });
  const bar = page.locator('main > section');
  const oneLine = (await bar.boundingBox())!.height;
  await hoist.drop([folder]);
  await expect(rows(page)).toHaveCount(5);
  for (const year of ['2025', '2026']) expect.soft(await isInSight(row(page, year), year)).toBe(true);
  expect.soft(await isInSight(row(page, '2025'), 'summary.pdf')).toBe(true);

  await button(page, 'Upload').click();
  await expect(statusBar(page)).toContainText(/1 cannot start.*1 excluded.*left/s);
  await hoist.drop([join(folder, 'img')]);
  await expect(statusBar(page)).toContainText('1 ready');
  for (const [theme, language] of [
    ['light', 'en'],
    ['dark', 'zh'],
  ] as const) {
    await call(page, 'settings.update', { theme, language });
    await expect(page.locator('html')).toHaveAttribute('lang', new RegExp(language));
    await hoist.screenshot(`layout-${language}`);
    expect.soft((await bar.boundingBox())!.height).toBe(oneLine);
  }
});
