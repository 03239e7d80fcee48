import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CopyObjectCommand, DeleteObjectCommand } from '@aws-sdk/client-s3';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { freshBucket } from '../support/ceph';
import { runHoist, shownPath } from '../support/command';
import { fileTree, tempFolder } from '../support/files';
import { addHistory, openUnbuiltStore } from '../support/history';

async function uploaded(files: Record<string, string>, versioned: boolean) {
  const bucket = await freshBucket({ versioned });
  const env = { ...bucket.env, HOIST_HOME: tempFolder() };
  const cwd = fileTree(files);
  const hoist = (...args: string[]) => runHoist(args, env, { cwd });
  expect((await hoist('upload', ...Object.keys(files), bucket.url(), ...bucket.args)).status).toBe(0);
  return { bucket, env, cwd, hoist };
}

test('finds and exports the receipts of real uploads, and verifies their versions', async () => {
  const { bucket, cwd, hoist } = await uploaded({ '报告.txt': 'report', '=1+1.txt': 'sum' }, true);
  const { VersionId, ETag } = await bucket.head('报告.txt');

  expect((await hoist('history', '--json', '--', VersionId!)).lines).toMatchObject([
    {
      key: '报告.txt',
      bucket: bucket.name,
      size: 6,
      status: 'uploaded',
      etag: JSON.parse(ETag!),
      versionId: VersionId,
    },
  ]);
  expect((await hoist('history', '--output', 'out.CSV')).stdout).toBe('Wrote 2 entries to out.CSV.\n');
  const rows = parse(readFileSync(join(cwd, 'out.CSV')), { bom: true, columns: true });
  expect(rows.map(({ key }) => key).sort()).toEqual(["'=1+1.txt", '报告.txt']);

  expect(await hoist('verify')).toMatchObject({
    status: 0,
    stdout: '2 as uploaded, 0 changed, 0 missing, 0 not checked.\n',
  });
  await bucket.put('报告.txt', 'a newer version');
  await bucket.client.send(new DeleteObjectCommand({ Bucket: bucket.name, Key: '报告.txt', VersionId }));
  const { status, stdout } = await hoist('verify');
  expect(status).toBe(1);
  expect(stdout).toContain(`missing    ${bucket.name}/报告.txt (version ${VersionId})`);
});

const byKey = (lines: Record<string, unknown>[]) => Object.fromEntries(lines.map((line) => [line.key, line]));

test('verify reports what someone else deleted or replaced in a versioned bucket, and that it can be restored', async () => {
  const { bucket, hoist } = await uploaded({ deleted: 'one', replaced: 'two', restored: 'three' }, true);
  const { VersionId } = await bucket.head('restored');
  for (const Key of ['deleted', 'restored'])
    await bucket.client.send(new DeleteObjectCommand({ Bucket: bucket.name, Key }));
  await bucket.put('replaced', 'TWO');
  const CopySource = `${bucket.name}/restored?versionId=${VersionId}`;
  await bucket.client.send(new CopyObjectCommand({ Bucket: bucket.name, Key: 'restored', CopySource }));

  const { status, lines } = await hoist('verify', '--json');
  expect(status).toBe(1);
  const restorable = {
    restorable: true,
    differences: expect.arrayContaining([expect.stringContaining('can be restored')]),
  };
  expect(byKey(lines)).toMatchObject({
    deleted: { status: 'missing', ...restorable },
    replaced: { status: 'changed', ...restorable },
    restored: { status: 'same' },
  });
});

test.each([false, true])('verify passes a receipt that Hoist itself superseded (versioned: %s)', async (versioned) => {
  const { bucket, cwd, hoist } = await uploaded({ 'first.txt': 'one' }, versioned);
  fileTree({ 'second.txt': 'another' }, cwd);
  await hoist('upload', 'second.txt', bucket.url(), '--key', 'first.txt', ...bucket.args);
  const verify = async (...filter: string[]) => {
    const { status, lines } = await hoist('verify', '--json', ...filter);
    return [status, ...lines.sort((a, b) => Number(a.id) - Number(b.id)).map((line) => line.status)];
  };
  const onlyFirst = shownPath(join(cwd, 'first.txt'));
  expect(await verify()).toEqual([0, 'superseded', 'same']);
  expect(await verify(onlyFirst)).toEqual([0, 'superseded']);

  await bucket.put('first.txt', 'by someone else');
  expect(await verify()).toEqual([1, 'superseded', 'changed']);
  expect(await verify(onlyFirst)).toEqual([1, 'changed']);
});

test('verify does not take an upload to another bucket for a successor', async () => {
  const { bucket, cwd, hoist } = await uploaded({ 'a.txt': 'one' }, false);
  const other = await freshBucket();
  fileTree({ 'a.txt': 'another' }, cwd);
  await hoist('upload', 'a.txt', other.url(), ...other.args);
  await bucket.put('a.txt', 'another');
  expect((await hoist('verify', '--json', '--bucket', bucket.name)).lines).toMatchObject([
    { status: 'changed', restorable: false },
  ]);
});

test('verify reports each difference, and never passes what it could not check', async () => {
  const { bucket, env, hoist } = await uploaded({ 'a.txt': 'one' }, false);
  const { ETag } = await bucket.put('a.txt', 'longer');
  const changed = await hoist('verify', '--json');
  expect(changed.status).toBe(1);
  expect(changed.lines).toMatchObject([{ status: 'changed', size: 3, found: { size: 6, etag: JSON.parse(ETag!) } }]);
  expect(changed.lines[0].differences).toHaveLength(2);

  const keyless = await runHoist(['verify'], { HOIST_HOME: env.HOIST_HOME });
  expect(keyless).toMatchObject({ status: 1, stdout: expect.stringMatching(/^unchecked .*HOIST_ACCESS_KEY_ID/) });
  expect(await hoist('verify', 'no such name')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('nothing was verified'),
  });
});

test('filters by account and day, refuses bad filters, and clears only when told twice', async () => {
  const HOIST_HOME = tempFolder();
  const local = openUnbuiltStore(HOIST_HOME);
  addHistory(local, [
    { key: 'old', accountName: 'Gone', finishedAt: Date.parse('2026-03-31T23:59:00+08:00') },
    { key: 'new\u001b[2J', accountId: 'other', finishedAt: Date.parse('2026-04-01T00:00:00+08:00') },
  ]);
  await local.close();
  const history = (...args: string[]) => runHoist(['history', ...args], { HOIST_HOME, TZ: 'Asia/Shanghai' });

  expect((await history('--account', 'gone', '--json')).lines).toMatchObject([{ key: 'old' }]);
  expect(await history('--account', 'nobody')).toMatchObject({ status: 2, stderr: expect.stringContaining('"Gone"') });
  expect(await history('--since', '2026-02-30')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Give a day'),
  });
  expect(await history('--clear')).toMatchObject({ status: 2, stderr: expect.stringContaining('2 entries') });
  expect(await history('', '--clear', '--yes')).toMatchObject({ status: 2, stdout: '' });
  expect((await history('--until', '2026-03-31', '--clear', '--yes')).stdout).toBe('Cleared 1 entry.\n');
  const [, ...rows] = (await history()).stdout.trimEnd().split('\n');
  expect(rows).toEqual([expect.stringMatching(/^2026-04-01 00:00 +uploaded +other +practice\/new\\u001b\[2J /)]);
});
