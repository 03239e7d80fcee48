import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dist } from '../../build/setup/project.mjs';
import { Disk } from '../../electron/disk/disk';
import { tempFolder } from '../support/files';
import { addHistory, openUnbuiltStore } from '../support/history';
import { startPractice, type Practice } from '../support/practice';
import { WindowHistory } from '../../electron/history/window-history';
import { createClient } from '../../electron/protocol/client';
import type { StoreClient } from '../../electron/protocol/types';
import { Queue } from '../../electron/queue/queue';
import { TaskTable } from '../../electron/store/tasks';
import { BucketBrowser } from '../../electron/buckets/browser';

const place = { accountId: 'main', bucket: 'practice' };
const KEYS = { right: Buffer.alloc(32, 1), wrong: Buffer.alloc(32, 2) };

describe.each(['aws', 'oss', 'obs'] as const)('a versioned %s bucket', (provider) => {
  const local = openUnbuiltStore();
  const needed = new Set<string>();
  local.multiparts.neededUploadIds = () => needed;
  let practice: Practice;
  let client: StoreClient;
  const parts = {
    local,
    accounts: { client: async () => client, get: () => client.account, onChange() {} },
    customerKeys: {
      list: () => [{ name: 'right' }, { name: 'wrong' }],
      info: () => ({}),
      read: async (name) => KEYS[name],
    },
  };
  const browser = new BucketBrowser(parts);
  const disk = new Disk(dist);
  afterAll(() => disk.close());

  function put(key: string, text: string, more = {}) {
    const content = Buffer.from(text);
    const body = { content, size: content.length, md5: createHash('md5').update(content).digest() };
    return client.putObject({ bucket: 'practice', key, options: {}, ...more }, body);
  }

  async function run(spec) {
    const tasks = new TaskTable(local.database, randomUUID());
    const retryBudget = { unreachedMs: 0, offlineMs: 0, otherMs: 0, retriesHolds: false };
    const results = [];
    const settings = {
      retryBudget,
      cleansUpFor: () => false,
      onChange() {},
      onSaved: (saved) => results.push(...saved),
    };
    new Queue(parts, tasks, disk, settings).add(spec, { ...place, prefix: '' }, true);
    await expect.poll(() => results).toHaveLength(1);
    expect(results[0].outcome.failure).toBeUndefined();
    return results[0];
  }

  const remove = (object) => run({ kind: 'delete', objects: [object] });
  const downloaded = async (object) =>
    readFileSync((await run({ kind: 'download', objects: [object], folder: tempFolder() })).path, 'utf8');

  beforeAll(async () => {
    practice = await startPractice(provider, { versioning: 'enabled' });
    const { endpoint, region, accessKeyId, secretAccessKey } = practice.server;
    client = createClient({
      account: { id: 'main', name: 'Main', provider, region, endpoint, keys: { kind: 'memory', accessKeyId } },
      credentials: () => ({ kind: 'keys', keys: { accessKeyId, secretAccessKey } }),
      proxyFor: async () => undefined,
    });
  });
  afterAll(() => Promise.all([client.closeConnections(), practice.close(), local.close()]));

  test('lists one key’s versions, downloads an old one, and brings a deleted object back', async () => {
    const key = '照片/a b.txt';
    const first = await put(key, 'first');
    await put(key, 'second');
    await put(`${key}.bak`, 'another object');
    await put('照片/', '');
    expect(await browser.versioning(place)).toBe('enabled');
    await remove({ key });

    const { items: versions } = await browser.versions({ ...place, key });
    expect(versions).toMatchObject([
      { isDeleteMarker: true, isLatest: true },
      { size: 6 },
      { versionId: first.versionId },
    ]);
    expect(await downloaded({ key, versionId: first.versionId })).toBe('first');
    expect((await browser.objects({ ...place, prefix: '照片/' })).items).toMatchObject([{ key: `${key}.bak` }]);

    const { items: markers } = await browser.deleted({ ...place, prefix: '' });
    expect(markers).toEqual([versions[0]]);
    await remove(markers[0]);
    expect(String(await practice.bucket.bytes(key))).toBe('second');
  });

  test('marks the unfinished uploads that the queue needs, and aborts another', async () => {
    const begin = (key) => client.startMultipart({ ...place, key, options: {} });
    const [kept, stray] = [await begin('kept'), await begin('stray')];
    needed.add(kept.uploadId);
    const { items } = await browser.uploads({ ...place, prefix: '' });
    expect(items).toMatchObject([
      { key: 'kept', isNeeded: true },
      { key: 'stray', isNeeded: false },
    ]);
    const address = { ...place, key: 'stray', uploadId: stray.uploadId };
    expect(await browser.abortUploads('main', [address, address])).toEqual([]);
    expect(await practice.bucket.unfinishedUploads()).toMatchObject([{ Key: 'kept' }]);
  });

  test('verifies the version in the receipt against the latest', async () => {
    const [kept, lost] = [await put('v', 'one'), await put('v', 'two')];
    await put('v', 'three');
    await remove({ key: 'v', versionId: lost.versionId });
    addHistory(
      local,
      [kept, lost, { ...kept, versionId: undefined }].map((receipt) => ({ key: 'v', size: 3, receipt })),
    );
    const { counts, findings } = await new WindowHistory(parts, () => {}).verify({ key: 'v' });
    expect(counts).toEqual({ same: 0, superseded: 1, missing: 1, changed: 1, unchecked: 0 });
    expect(findings).toMatchObject([{ found: { size: 5 } }, { result: 'missing', versionId: lost.versionId }]);
  });

  // OSS has no customer keys.
  if (provider === 'oss') return;

  test('opens an SSE-C object with the key that is chosen, or that its receipt names', async () => {
    const options = { customerKey: 'right' };
    const receipt = await put('locked', 'secret', { options, customerKey: KEYS.right });
    const object = { ...place, key: 'locked' };
    expect(await browser.details(object)).toMatchObject({
      failure: { code: 'CustomerKeyNeeded' },
      customerKeyChoices: ['right', 'wrong'],
    });
    expect(await browser.details({ ...object, customerKey: 'wrong' })).toMatchObject({
      failure: { code: 'WrongCustomerKey' },
    });
    expect(await browser.details({ ...object, customerKey: 'right' })).toMatchObject({ head: { size: 6 } });

    addHistory(local, [{ key: 'locked', size: 6, options, receipt }]);
    expect(await downloaded({ key: 'locked' })).toBe('secret');
    expect((await new WindowHistory(parts, () => {}).verify({ key: 'locked' })).counts.same).toBe(1);
  });
});
