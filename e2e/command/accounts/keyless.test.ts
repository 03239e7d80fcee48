import { PutObjectCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { expect, onTestFinished, test } from 'vitest';
import { startDesktop } from '../../support/desktop';
import { filesContaining } from '../../support/files';
import { startPractice } from '../../support/practice';
import { file, hoistWith, store } from './fixtures';

test('a public-write bucket is an account that needs no keychain', async () => {
  const { server, bucket, close } = await startPractice('oss', { publicWrite: true });
  onTestFinished(close);
  const hoist = hoistWith();
  await hoist([
    'accounts',
    'add',
    'open',
    '--provider',
    'oss',
    '--endpoint',
    `${server.endpoint}/practice`,
    '--anonymous',
  ]);
  expect((await hoist(['upload', file('note', 'hello'), 'oss://practice/', '--account', 'open'])).status).toBe(0);
  expect(String(await bucket.bytes('note'))).toBe('hello');
});

test('a signed PUT URL is imported into the keychain, tested without being spent, and used', async () => {
  const [desktop, { bucket }] = await Promise.all([startDesktop({ display: false }), store()]);
  onTestFinished(desktop.stop);
  const hoist = hoistWith(desktop.env);
  const url = await getSignedUrl(bucket.client, new PutObjectCommand({ Bucket: 'practice', Key: 'report' }));

  await hoist(['accounts', 'import', file('link.txt', `${url}\r\n`), '--name', 'inbox']);
  expect((await hoist(['accounts', 'test', 'inbox', '--json'])).lines).toMatchObject([{ works: true }]);
  expect(await bucket.keys()).toEqual([]);
  await hoist(['upload', file('report', 'hello'), bucket.url(), '--account', 'inbox']);
  expect(String(await bucket.bytes('report'))).toBe('hello');
  expect(filesContaining(hoist.home, new URL(url).searchParams.get('X-Amz-Signature'))).toEqual([]);
});
