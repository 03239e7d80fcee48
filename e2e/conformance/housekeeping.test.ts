// The commands that list, measure, make, restore and delete, read back through the AWS SDK.
import { randomBytes } from 'node:crypto';
import { GetBucketVersioningCommand } from '@aws-sdk/client-s3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { inParallel } from '../../electron/flow/in-parallel';
import { PROVIDERS } from '../../electron/model/providers';
import type { BucketSettings, DialectId } from '../../electron/practice/settings';
import { freshBucket, TestBucket } from '../support/ceph';
import { runHoist, type Outcome } from '../support/command';
import { fileTree, tempFolder } from '../support/files';
import { DIALECT_IDS, startPractice } from '../support/practice';
import { forEachServer } from './targets';

interface Place {
  bucket: TestBucket;
  hoist(...args: string[]): Promise<Outcome>;
}

function placeOf(bucket: TestBucket, { args, env } = bucket): Place {
  const HOIST_HOME = tempFolder();
  const flagsFor = ([command]: string[]): string[] => (command === 'verify' ? [] : args);
  return { bucket, hoist: (...words) => runHoist([...words, ...flagsFor(words), '--json'], { ...env, HOIST_HOME }) };
}

async function practice(dialect: DialectId, settings: BucketSettings = { versioning: 'off' }): Promise<Place> {
  const { server, bucket, close } = await startPractice(dialect, settings);
  onTestFinished(close);
  return placeOf(bucket, new TestBucket('practice', server, dialect));
}

const valuesOf = ({ lines }: Outcome, field: string): unknown[] => lines.map((line) => line[field]).sort();

function defineForAll(open: (versioned: boolean) => Promise<Place>): void {
  test('a folder is listed, measured and deleted, and its namesakes stay', async () => {
    const { bucket, hoist } = await open(false);
    const doomed = ['d/a b+c.txt', 'd/deep/<&>', 'd/照片.png'];
    for (const key of [...doomed, 'd/x.keep', 'd.txt', 'dd/a']) await bucket.put(key, 'four');
    const url = bucket.url('d/');
    expect(valuesOf(await hoist('ls', url), 'key')).toEqual(['d/a b+c.txt', 'd/deep/', 'd/x.keep', 'd/照片.png']);
    expect((await hoist('size', url)).lines).toMatchObject([{ objects: 4, size: 16 }]);
    expect((await hoist('size', bucket.url('d.txt'))).lines).toMatchObject([{ key: 'd.txt', objects: 1, size: 4 }]);
    const deleted = await hoist('delete', url, '--yes', '--exclude', '*.keep');
    expect([deleted.status, valuesOf(deleted, 'key')]).toEqual([0, doomed]);
    expect((await bucket.keys()).sort()).toEqual(['d.txt', 'd/x.keep', 'dd/a']);
  });

  test('an exclude may begin with the folder, and one that matches nothing is named', async () => {
    const { bucket, hoist } = await open(false);
    for (const name of ['a', 'b', 'c/d', 'gone']) await bucket.put(`old/logs/${name}`, 'four');
    const excludes = ['logs/a', 'old/logs/b', '/old/logs/c/', 'typo'].flatMap((each) => ['--exclude', each]);
    const url = bucket.url('old/logs/');
    expect(valuesOf(await hoist('ls', url, ...excludes), 'key')).toEqual(['old/logs/gone']);
    const deleted = await hoist('delete', url, '--yes', ...excludes);
    expect(deleted.stderr.match(/--exclude.*/g)).toEqual(['--exclude "typo" matched nothing.']);
    expect((await bucket.keys()).sort()).toEqual(['old/logs/a', 'old/logs/b', 'old/logs/c/d']);
  });

  test('versions are listed, one is deleted for good, and the object is hidden', async () => {
    const { bucket, hoist } = await open(true);
    const [first, second] = [await bucket.put('k', 'one'), await bucket.put('k', 'second')];
    await bucket.put('kk', 'other');
    expect((await hoist('delete', bucket.url('k'), '--version-id', first.VersionId!, '-y')).lines).toMatchObject([
      { status: 'deleted', versionId: first.VersionId, size: 3 },
    ]);
    expect((await hoist('delete', bucket.url('k'), '-y')).status).toBe(0);
    expect(await bucket.keys()).toEqual(['kk']);
    expect((await hoist('ls', bucket.url('k'), '--versions')).lines).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ isDeleteMarker: true, isLatest: true }),
        expect.objectContaining({ versionId: second.VersionId, isLatest: false, size: 6 }),
      ]),
    );
    expect((await bucket.versions('k')).map(({ Key }) => Key)).toEqual(['k', 'kk']);
  });

  test('a bucket is made with versioning, and a folder in it', async () => {
    const { bucket, hoist } = await open(false);
    const made = new TestBucket(`made-${randomBytes(6).toString('hex')}`, bucket.server);
    expect((await hoist('buckets', 'create', made.url(), '--versioning')).lines).toMatchObject([{ status: 'created' }]);
    expect((await made.client.send(new GetBucketVersioningCommand({ Bucket: made.name }))).Status).toBe('Enabled');
    expect(valuesOf(await hoist('ls'), 'name')).toContain(made.name);
    expect((await hoist('mkdir', bucket.url('in box'))).lines).toEqual([{ status: 'created', key: 'in box/' }]);
    expect(await bucket.keys()).toEqual(['in box/']);
    expect((await hoist('delete', bucket.url('in box/'), '-y')).status).toBe(0);
    expect(await bucket.keys()).toEqual([]);
  });
}

forEachServer((server) => defineForAll(async (versioned) => placeOf(await freshBucket({ server, versioned }))));

describe.each(DIALECT_IDS)('practice %s', (dialect) => {
  defineForAll((versioned) => practice(dialect, { versioning: versioned ? 'enabled' : 'off' }));

  test('each key that the store refuses fails by itself', async () => {
    const { bucket, hoist } = await practice(dialect, { undeletablePrefix: 'd/safe' });
    for (const key of ['d/a', 'd/safe1', 'd/safe2', 'd/z']) await bucket.put(key, key);
    const outcome = await hoist('delete', bucket.url('d/'), '--yes');
    expect([outcome.status, valuesOf(outcome, 'status')]).toEqual([1, ['deleted', 'deleted', 'failed', 'failed']]);
    expect(await bucket.keys()).toEqual(['d/safe1', 'd/safe2']);
  });

  test('only what is archived is restored, and can then be read', async () => {
    const { bucket, hoist } = await practice(dialect, { restoreMs: 0 });
    const cold = PROVIDERS[dialect].storageClasses.find(({ needsRestore }) => needsRestore)!.value;
    await bucket.put('d/warm', 'warm');
    await hoist('upload', `${fileTree({ cold: 'cold' })}/cold`, bucket.url('d/'), '--storage-class', cold);
    const states = async () => valuesOf(await hoist('restore', bucket.url('d/'), '--status'), 'status');
    expect(await states()).toEqual(['archived']);
    const restore = await hoist('restore', bucket.url('d/'), '--tier', 'standard', '--days', '2');
    expect(restore.lines).toMatchObject([{ key: 'd/cold', status: 'restoring' }]);
    expect(await states()).toEqual(['restored']);
    expect(String(await bucket.bytes('d/cold'))).toBe('cold');
  });
});

test('more keys than one batch holds are deleted', async () => {
  const { bucket, hoist } = await practice('aws');
  const keys = Array.from({ length: 1100 }, (_, index) => `d/${index}`);
  await inParallel(keys, (key) => bucket.put(key, 'x'));
  expect(valuesOf(await hoist('ls', bucket.url(), '--recursive'), 'key')).toEqual(keys.sort());
  expect(valuesOf(await hoist('delete', bucket.url('d/'), '--yes'), 'key')).toEqual(keys);
  expect(await bucket.keys()).toEqual([]);
});

test('bad usage, a dry run and a missing slash change nothing', async () => {
  const { bucket, hoist } = await practice('aws');
  await bucket.put('d/a', 'a');
  expect((await hoist('delete', bucket.url('d/'))).status).toBe(2);
  expect((await hoist('delete', bucket.url('d/a'), '--version-id', '', '-y')).status).toBe(2);
  expect((await hoist('delete', bucket.url('d/'), '--dry-run')).lines).toMatchObject([
    { action: 'delete', key: 'd/a' },
  ]);
  expect(await hoist('delete', bucket.url('d'), '-y')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('end it with a slash'),
  });
  expect((await hoist('restore', bucket.url('d/'), '--tier', 'soon')).status).toBe(2);
  expect((await hoist('mkdir', bucket.url('d/../e'))).status).toBe(2);
  expect((await hoist('buckets', 'create', bucket.url(), '--versioning')).status).toBe(1);
  expect((await hoist('buckets', 'versioning', bucket.url())).lines).toMatchObject([{ versioning: 'off' }]);
  expect(await bucket.keys()).toEqual(['d/a']);
});

test.each(['off', 'enabled'] as const)(
  'verify passes what Hoist deleted or moved (versioning %s)',
  async (versioning) => {
    const { bucket, hoist } = await practice('aws', { versioning });
    const folder = fileTree({ a: 'a', b: 'b' });
    await hoist('upload', `${folder}/a`, `${folder}/b`, bucket.url());
    await hoist('move', bucket.url('b'), bucket.url('c'));
    await hoist('delete', bucket.url('a'), '-y');
    const verified = await hoist('verify');
    expect([verified.status, valuesOf(verified, 'status')]).toEqual([0, ['superseded', 'superseded']]);
  },
);
