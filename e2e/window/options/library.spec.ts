import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { GetObjectCommand } from '@aws-sdk/client-s3';
import { draftWith } from '../../../electron/model/accounts/draft';
import { call } from '../../support/calls';
import { freshBucket } from '../../support/ceph';
import { filesContaining, fileTree, tempFolder } from '../../support/files';
import { postForm } from '../../support/practice';
import { expect, test } from '../../support/window';
import { Fields, Panel } from './panel';

/** The SSE-C key in OBS's documentation of PUT. */
const PUBLISHED_KEY = 'K7QkYpBkM5+hcs27fsNkUnNVaobncnLht/rCB2o/9Cw=';

test('presets, rules, customer keys and signed forms work against Ceph', async ({ hoist }) => {
  const { page } = hoist;
  const panel = new Panel(hoist);
  const dialog = new Fields(page.getByRole('dialog').last());
  const settings = new Fields(page.getByRole('main'));
  const go = (name: string) => page.getByRole('navigation').getByRole('button', { name }).click();
  const bucket = await freshBucket();
  const defaults = { metadata: [{ name: 'owner', value: 'ops' }] };
  const account = await call(
    page,
    'accounts.save',
    draftWith({ ...bucket.server, name: 'Ceph', provider: 'ceph', defaults }),
  );
  await call(page, 'settings.update', { destination: { accountId: account.id, bucket: bucket.name, prefix: '' } });

  await test.step('a preset is checked, and its rule follows a new name', async () => {
    await go('Settings');
    await settings.button('New preset').click();
    await dialog.type('Name', 'Pages');
    await dialog.type('Content type', 'html');
    await dialog.button('Save').click();
    await expect(dialog.root).toContainText('Mend the marked options');
    await dialog.type('Content type', '');
    await dialog.unfold('HTTP headers');
    expect(await hoist.accessibilityFaults()).toEqual([]);
    await dialog.field('Cache-Control').fill('no-cache');
    await page.keyboard.press('Enter');

    await settings.button('Add a rule').click();
    await settings.field('Files that match').fill('*.html');
    await settings.button('Edit Pages').click();
    await dialog.type('Name', 'Fresh');
    await dialog.button('Save').click();
    await expect(settings.field('Preset')).toHaveValue('Fresh');
    await settings.field('Names or patterns, one on each line').fill('.DS_Store\n*.tmp');
  });

  await test.step('arriving files say where their values came from', async () => {
    await go('Queue');
    await panel.drop({ 'site/index.html': 'i', 'site/app.js': 'j', 'site/secret.txt': 'mine', 'site/x.tmp': 'x' });
    await panel.select('index.html');
    await panel.unfold('HTTP headers');
    await expect(panel.field('Cache-Control')).toHaveValue('no-cache');
    await expect(panel.field('Cache-Control')).toHaveAccessibleDescription(/Rule \*\.html/);
    await panel.unfold('Metadata');
    await expect(panel.field('Metadata').last()).toContainText('Account default');
    await panel.button('Remove owner').click();
  });

  await test.step('the panel saves a preset and applies it', async () => {
    await panel.choose({ Access: 'public-read' });
    await panel.button('Save as a preset').click();
    await dialog.type('Name', 'fresh');
    await dialog.button('Save').click();
    await expect(dialog.field('Name')).toHaveAccessibleDescription(/already a preset named “Fresh”/);
    await dialog.type('Name', 'Open');
    await dialog.button('Save').click();
    await panel.select('app.js');
    await panel.choose({ Preset: 'Open' });
    await expect(panel.field('Access')).toHaveAccessibleDescription(/Preset “Open”/);
  });

  const copy = join(tempFolder(), 'copy.key');
  await test.step('a generated key is saved as a copy, which alone opens the object', async () => {
    await panel.select('secret.txt');
    await panel.choose({ Encryption: 'A new key of your own (SSE-C)…' });
    await expect(dialog.root).toContainText('Lose this key and the data is lost');
    await dialog.type('Name', 'Vault');
    await dialog.button('Add key').click();
    await hoist.answerSaveDialog(copy);
    await dialog.button('Save a copy…').click();
    await expect(dialog.root).toContainText('Saved a copy');
    await dialog.button('Done').click();
    await panel.upload('index.html', 'app.js', 'secret.txt');

    const key = readFileSync(copy, 'utf8').trim();
    const object = { Bucket: bucket.name, Key: 'site/secret.txt', SSECustomerAlgorithm: 'AES256', SSECustomerKey: key };
    const { Body } = await bucket.client.send(new GetObjectCommand(object));
    expect(await Body?.transformToString()).toBe('mine');
    await expect(bucket.bytes('site/secret.txt')).rejects.toThrow();
    expect(statSync(copy).mode & 0o077).toBe(0);
    expect(filesContaining(hoist.home, key)).toEqual([]);

    expect(await bucket.keys()).toEqual(['site/app.js', 'site/index.html', 'site/secret.txt']);
    const [index, script] = [await bucket.head('site/index.html'), await bucket.head('site/app.js')];
    expect([index.CacheControl, script.CacheControl]).toEqual(['no-cache', 'no-cache']);
    expect([index.Metadata, script.Metadata]).toEqual([{}, { owner: 'ops' }]);
    expect(await bucket.isPublic('site/app.js')).toBe(true);
  });

  await test.step('a form and a link let someone without keys upload', async () => {
    const file = join(tempFolder(), 'form.json');
    await page.getByRole('button', { name: 'Let someone else upload here' }).click();
    await dialog.type('Keys must start with', 'inbox/');
    await dialog.type('Largest file', 'five');
    await dialog.button('Save the fields…').click();
    await expect(dialog.field('Largest file')).toHaveAccessibleDescription(/Write a size/);
    await dialog.type('Largest file', '5');
    await hoist.answerSaveDialog(file);
    await dialog.button('Save the fields…').click();
    await expect(dialog.root).toContainText('It works until');
    expect(await hoist.accessibilityFaults()).toEqual([]);
    const { url, fields } = JSON.parse(readFileSync(file, 'utf8'));
    expect([(await postForm(url, fields, '123456')).ok, (await postForm(url, fields, '12345')).ok]).toEqual([
      false,
      true,
    ]);
    expect((await bucket.head('inbox/file.txt')).Metadata).toEqual({ owner: 'ops' });

    await dialog.root.getByRole('tab', { name: 'PUT link' }).click();
    await dialog.type('Key', 'inbox/报告.txt');
    await dialog.button('Make the link').click();
    await dialog.button('Copy link').click();
    await expect.poll(() => hoist.clipboardText()).toContain(bucket.name);
    await fetch(await hoist.clipboardText(), { method: 'PUT', body: 'sent' });
    expect(String(await bucket.bytes('inbox/报告.txt'))).toBe('sent');
    await page.keyboard.press('Escape');
  });

  await test.step('a key is pasted or read from a file, and a bad one is refused', async () => {
    await go('Settings');
    await settings.button('New customer key').click();
    await dialog.type('Name', 'Pasted');
    await dialog.root.getByRole('tab', { name: 'Paste' }).click();
    await dialog.type('Key in Base64 or hex', 'too short');
    await dialog.button('Add key').click();
    await expect(dialog.root.getByRole('alert')).toContainText('InvalidCustomerKey');
    await dialog.type('Key in Base64 or hex', ` ${PUBLISHED_KEY} `);
    await dialog.button('Add key').click();
    await dialog.button('Done').click();

    await settings.button('New customer key').click();
    await dialog.type('Name', 'Read');
    await dialog.root.getByRole('tab', { name: 'From a file' }).click();
    await hoist.answerOpenDialog([join(fileTree({ key: Buffer.from(PUBLISHED_KEY, 'base64') }), 'key')]);
    await dialog.button('Choose a file…').click();
    await expect(dialog.root).not.toContainText('Raw bytes');
    await dialog.button('Add key').click();
    await dialog.button('Done').click();
    await expect(
      settings.root.getByText(`MD5 ${createHash('md5').update(PUBLISHED_KEY, 'base64').digest('base64')}`),
    ).toHaveCount(2);

    await settings.button('Remove Fresh').click();
    await expect(dialog.root).toContainText('The rule that uses it is removed too');
    await dialog.button('Remove').click();
    await expect(settings.field('Files that match')).toBeHidden();
  });
});
