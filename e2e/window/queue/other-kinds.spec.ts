// Rows of downloads and copies, which have no options to edit.
import { call } from '../../support/calls';
import { fileTree, MiB, seededBytes, tempFolder } from '../../support/files';
import { expect, test } from '../../support/window';
import { button, jobRows, panel, row, statusBar, tryPractice } from './screen';

test('a running download is not called finished, and a copy has no file to show', async ({ hoist }) => {
  const { page } = hoist;
  await tryPractice(page);
  const { accountId, bucket } = (await call(page, 'settings.get')).destination!;
  const folder = fileTree({ 'a.txt': 'a', 'b.bin': seededBytes(6 * MiB) });
  await hoist.drop([`${folder}/a.txt`, `${folder}/b.bin`]);
  await button(page, 'Upload').click();
  await expect(statusBar(page)).toContainText('2 files uploaded');
  await button(page, 'Clear finished').click();

  const to = { accountId, bucket, prefix: 'copies/' };
  await call(page, 'queue.add', { kind: 'copy', accountId, bucket, objects: [{ key: 'a.txt' }], to, ifExists: 'ask' });
  await expect(statusBar(page)).toContainText('copied');
  await hoist.electron.evaluate(({ Menu }) => {
    Menu.prototype.popup = function () {
      process.env.MENU_ITEMS = this.items
        .filter(({ enabled }) => enabled)
        .map(({ label }) => label)
        .join();
    };
  });
  const offered = (): Promise<string | undefined> => hoist.electron.evaluate(() => process.env.MENU_ITEMS);
  await row(page, 'a.txt').click({ button: 'right' });
  await expect.poll(offered).toContain('Remove');
  expect.soft(await offered()).not.toContain('Show in folder');

  await call(page, 'settings.update', { rateLimit: 20_000 });
  await hoist.answerOpenDialog([tempFolder()]);
  await call(page, 'queue.add', { kind: 'download', accountId, bucket, objects: [{ key: 'a.txt' }, { key: 'b.bin' }] });
  await expect(jobRows(page)).toContainText('1 of 2 done');
  await jobRows(page).locator('strong').click();
  await expect(panel(page).getByRole('heading', { name: '2 files' })).toBeVisible();
  expect.soft(await panel(page).textContent()).not.toContain('These files are finished');
  await call(page, 'settings.update', { rateLimit: 0 });
  await expect(panel(page)).toContainText('These files are finished');
});
