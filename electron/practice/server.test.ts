import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CompleteMultipartUploadCommand, CreateMultipartUploadCommand, UploadPartCommand } from '@aws-sdk/client-s3';
import { expect, onTestFinished, test } from 'vitest';
import { TestBucket } from '../../e2e/support/ceph';
import { MiB, seededBytes, tempFolder } from '../../e2e/support/files';
import { startPractice } from '../../e2e/support/practice';
import { startPracticeServer } from './server';
import { emptyPractice, practiceSize } from './usage';

const object = { Bucket: 'practice', Key: 'k' };
const blobsIn = (directory) => readdirSync(join(directory, 'blobs'));

async function start() {
  const practice = await startPractice('aws', { publicWrite: true });
  onTestFinished(practice.close);
  return practice;
}

/** Sends one byte of ten, and returns once the server has a file for them. */
async function halfSend(endpoint, directory, headers) {
  const before = blobsIn(directory).length;
  const put = request(`${endpoint}/practice/half`, { method: 'PUT', headers: { 'content-length': 10, ...headers } });
  put.on('error', () => {}).write('0');
  await expect.poll(() => blobsIn(directory).length).toBe(before + 1);
  return put;
}

async function startInChild(directory) {
  const options = { directory, dialect: 'aws', buckets: { practice: { publicWrite: true } } };
  const script = `require(${JSON.stringify(createRequire(import.meta.url).resolve('jiti'))})
    .createJiti(${JSON.stringify(import.meta.url)}).import('./server')
    .then((module) => module.startPracticeServer(${JSON.stringify(options)}))
    .then((server) => console.log(JSON.stringify(server)))`;
  const child = spawn(process.execPath, ['-e', script], { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, server: JSON.parse(await once(child.stdout, 'data')) };
}

test('each start has its own port and keys, on loopback', async () => {
  const { server, bucket } = await start();
  expect(server.endpoint).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  for (const name of ['endpoint', 'accessKeyId', 'secretAccessKey']) expect(server[name]).not.toBe(bucket.server[name]);
});

test('shares a directory with another process, and outlives its kill', async () => {
  const directory = tempFolder();
  const { child, server } = await startInChild(directory);
  const theirs = new TestBucket('practice', server);
  const { UploadId } = await theirs.client.send(new CreateMultipartUploadCommand(object));
  const { ETag } = await theirs.client.send(
    new UploadPartCommand({ ...object, UploadId, PartNumber: 1, Body: 'part' }),
  );
  await halfSend(server.endpoint, directory);

  const own = await startPracticeServer({ directory, dialect: 'aws' });
  onTestFinished(own.close);
  const ours = new TestBucket('practice', own);
  await Promise.all([theirs, ours].flatMap((bucket) => Array.from({ length: 20 }, () => bucket.put('shared', 'x'))));
  expect(blobsIn(directory)).toHaveLength(42);

  child.kill('SIGKILL');
  await once(child, 'exit');
  const MultipartUpload = { Parts: [{ PartNumber: 1, ETag }] };
  await ours.client.send(new CompleteMultipartUploadCommand({ ...object, UploadId, MultipartUpload }));
  expect(String(await ours.bytes('k'))).toBe('part');
  expect((await ours.versions('shared')).filter(({ IsLatest }) => IsLatest)).toHaveLength(1);
  expect([await ours.keys(), blobsIn(directory).length]).toEqual([['k', 'shared'], 41]);
});

test('keeps nothing of a body that was cut off', async () => {
  const { server, directory, bucket } = await start();
  (await halfSend(server.endpoint, directory)).destroy();
  await expect.poll(() => blobsIn(directory)).toEqual([]);
  expect(await bucket.keys()).toEqual([]);
});

test('guards against an object that appears while the body arrives', async () => {
  const { server, directory, bucket } = await start();
  const put = await halfSend(server.endpoint, directory, { 'if-none-match': '*' });
  await bucket.put('half', 'first');
  const [reply] = await once(put.end('123456789'), 'response');
  expect([reply.statusCode, String(await bucket.bytes('half'))]).toEqual([412, 'first']);
});

test('refuses before the body when asked to confirm first', async () => {
  const { server } = await start();
  const firstAnswer = (path) =>
    new Promise((resolve) => {
      const headers = { expect: '100-continue', 'content-length': MiB };
      const put = request(`${server.endpoint}/${path}`, { method: 'PUT', headers }).on('error', () => {});
      put.on('continue', () => resolve(100)).on('response', ({ statusCode }) => resolve(statusCode));
    });
  expect([await firstAnswer('missing/k'), await firstAnswer('practice/k')]).toEqual([404, 100]);
});

test.each([
  ['no boundary', 'multipart/form-data', ''],
  [
    'no file',
    'multipart/form-data; boundary=b',
    '--b\r\nContent-Disposition: form-data; name="key"\r\n\r\nk\r\n--b--\r\n',
  ],
  [
    'a file that does not end',
    'multipart/form-data; boundary=b',
    '--b\r\nContent-Disposition: form-data; name="key"\r\n\r\nk\r\n--b\r\nContent-Disposition: form-data; name="file"\r\n\r\nx',
  ],
])('refuses a form with %s', async (_name, type, body) => {
  const { server, bucket } = await start();
  const reply = await fetch(`${server.endpoint}/practice`, { method: 'POST', headers: { 'content-type': type }, body });
  expect([reply.status, await bucket.keys()]).toEqual([400, []]);
});

test('is measured and emptied while it runs', async () => {
  expect(await practiceSize(join(tempFolder(), 'never-used'))).toBe(0);
  const { server, directory, bucket } = await start();
  await bucket.put('k', seededBytes(MiB));
  await Promise.all(
    Array.from({ length: 250 }, () => fetch(`${server.endpoint}/practice/k`, { method: 'PUT', body: 'x' })),
  );
  const { UploadId } = await bucket.client.send(new CreateMultipartUploadCommand(object));
  await bucket.client.send(new UploadPartCommand({ ...object, UploadId, PartNumber: 1, Body: 'part' }));
  expect(await practiceSize(directory)).toBe(MiB + 254);

  const put = await halfSend(server.endpoint, directory);
  await emptyPractice(directory);
  await once(put.end('123456789'), 'response');
  expect([await bucket.keys(), await bucket.unfinishedUploads()]).toEqual([['half'], []]);
  expect([await practiceSize(directory), blobsIn(directory).length]).toEqual([10, 1]);
  expect(String(await bucket.bytes('half'))).toBe('0123456789');
});
