// What keeps a move from deleting its original.
import { hash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { runHoist } from '../support/command';
import { afterLanding, answer, storeError } from './faults';
import { expectStatus, statuses, test } from './fixtures';
import { pass, type Answer, type Fault } from './proxy';
import type { Stage } from './stage';

const PLAIN = { versioning: 'off' } as const;
const denied = answer(storeError(403, 'AccessDenied'));

/** Every request whose method and URL match meets the fault. */
function on({ proxy }: Stage, pattern: RegExp, fault: Fault): void {
  proxy.inject({}, (hop) => (pattern.test(`${hop.request.method} ${hop.request.url}`) ? fault : pass)(hop), Infinity);
}

test.for([
  ['an error', storeError(200, 'InvalidRequest').body],
  ['a result for a copy that was never made', '<CopyObjectResult><ETag>"abc"</ETag></CopyObjectResult>'],
])('a 200 that holds %s deletes nothing', async ([, body = ''], { open }) => {
  const stage = await open('aws', PLAIN);
  await stage.bucket.put('a', 'text');
  on(stage, /^PUT/, answer({ ...storeError(200, ''), body }));
  expectStatus(await stage.move('a', 'b', ['--retry-for', '0']), 1);
  await stage.assertHolds({ a: 'text' });
});

test.for(['ceph', 'oss'] as const)(
  '%s: an original that is replaced after the copy stays',
  async (target, { open }) => {
    const stage = await open(target, PLAIN);
    await stage.bucket.put('a', 'first');
    on(stage, /^PUT .*\/b$/, async (hop) => {
      const reply = await hop.forward();
      await stage.bucket.put('a', 'later');
      hop.reply(reply);
    });
    expect((await stage.move('a', 'b')).of('b')?.error?.code).toBe('ObjectChanged');
    await stage.assertHolds({ a: 'later', b: 'first' });
  },
);

test('an ACL that cannot be read stops a move until its loss is allowed, and a copy says so', async ({ open }) => {
  const stage = await open('aws', PLAIN);
  await stage.bucket.put('a', 'text', { ACL: 'public-read' });
  on(stage, /^GET .*\?acl/, denied);
  expect((await stage.move('a', 'b')).of('b')?.error?.code).toBe('OptionsWouldBeLost');
  await stage.assertHolds({ a: 'text' });
  expect((await stage.move('a', 'c', [], { command: 'copy' })).of('c')).toMatchObject({
    status: 'copied',
    missingOptions: ['acl'],
  });
  expect((await stage.move('a', 'b', ['--allow-loss'])).of('b')).toMatchObject({
    status: 'moved',
    missingOptions: ['acl'],
  });
  await stage.assertHolds({ b: 'text', c: 'text' });
});

test('an option that the store drops from the copy keeps the original', async ({ open }) => {
  const stage = await open('aws', PLAIN);
  await stage.bucket.put('a', 'text', { CacheControl: 'no-cache' });
  on(stage, /^PUT/, async (hop) => {
    const reply = await hop.forward();
    await stage.bucket.put('b', 'text');
    hop.reply(reply);
  });
  const { error } = (await stage.move('a', 'b')).of('b')!;
  expect(error).toMatchObject({ code: 'OptionsNotKept', message: expect.stringContaining('Cache-Control') });
  expect(await stage.bucket.keys()).toEqual(['a', 'b']);
});

test('a refused deletion fails the move, and a rerun does not take its own copy for a conflict', async ({ open }) => {
  const stage = await open('aws');
  await stage.bucket.put('a', 'text');
  on(stage, /^DELETE/, denied);
  const refused = await stage.move('a', 'b', ['--if-exists', 'fail']);
  expect(refused.of('b')?.error?.message).toContain('would not delete the original');
  await stage.proxy.reset();
  expect(statuses(await stage.move('a', 'b', ['--if-exists', 'fail']))).toEqual({ b: 'moved' });
  await stage.assertObject('b', 'text');
  expect(await stage.bucket.keys()).toEqual(['b']);
});

test.for([/^PUT/, /^DELETE/])(
  'a move that is killed just after its %s goes on from there',
  async (request, { open }) => {
    const stage = await open('aws');
    await stage.bucket.put('a', 'text');
    const command = stage.beginMove('a', 'b', ['--if-exists', 'fail']);
    on(
      stage,
      request,
      afterLanding(() => command.kill()),
    );
    expect((await command.ended).status).toBeNull();
    await stage.proxy.reset();
    expect(statuses(await stage.move('a', 'b', ['--if-exists', 'fail']))).toEqual({ b: 'moved' });
    await stage.assertObject('b', 'text');
    expect(await stage.bucket.keys()).toEqual(['b']);
  },
);

test('a killed copy in parts does not copy its finished parts again', async ({ open }) => {
  const stage = await open('oss', PLAIN);
  const bytes = stage.bytesOf(4);
  await stage.bucket.put('a', bytes);
  const command = stage.beginMove('a', 'b', ['--connections', '1']);
  stage.proxy.inject({ operation: 'part', partNumber: 4 }, () => command.kill());
  await command.ended;
  await stage.proxy.reset();
  expectStatus(await stage.move('a', 'b'), 0);
  expect(stage.proxy.calls({ operation: 'part' }).map(({ partNumber }) => partNumber)).toEqual([4]);
  await stage.assertHolds({ b: bytes });
});

test('nothing moves onto or into itself, or onto what has yet to move', async ({ open }) => {
  const stage = await open('aws', PLAIN);
  for (const key of ['a/x', 'a/a/x']) await stage.bucket.put(key, key);
  for (const [from, to] of [
    ['a/x', 'a/x'],
    ['a/x', 'a/'],
    ['a/', 'a'],
    ['a/', 'a/b/'],
    ['', 'z/'],
  ] as const)
    expectStatus(await stage.move(from, to), 2);

  // The store itself, without the proxy: another address for the same bucket.
  const alias = ['--to-endpoint', stage.server.endpoint, '--to-provider', 'aws', '--to-region', stage.server.region];
  expect((await stage.move('a/x', 'a/x', alias)).of('a/x')?.error?.code).toBe('SameObject');
  await stage.assertHolds({ 'a/x': 'a/x', 'a/a/x': 'a/a/x' });

  expect(statuses(await stage.move('a/', ''))).toEqual({ x: 'moved', 'a/x': 'failed' });
  await stage.assertHolds({ x: 'a/x', 'a/a/x': 'a/a/x' });
});

test('an object that two bucket names lead to is not taken for its own copy', async ({ open }) => {
  const stage = await open('obs', { ...PLAIN, domain: 'localhost' });
  await stage.bucket.put('a', 'text');
  // A store's dates are whole seconds.
  await sleep(1000);
  const domain = stage.server.endpoint.replace('127.0.0.1', 'localhost');
  const alias = ['--to-provider', 'obs', '--to-region', stage.server.region, '--to-endpoint', domain];
  const flags = [...alias, '--to-endpoint-kind', 'custom-domain', '--if-exists', 'update'];
  const run = await stage.move('a', 'a', flags, { destination: 'other-name/a' });
  await stage.assertHolds({ a: 'text' });
  expect(statuses(run)).toEqual({ a: 'failed' });
});

test.for([
  ['letter case', 'a', 'A'],
  ['Unicode form', '\u00e9', 'e\u0301'],
] as const)('a store that ignores %s keeps an object that is renamed so', async ([, from, to], { open }) => {
  const stage = await open('aws', PLAIN);
  await stage.bucket.put(from, 'text');
  let head: Answer;
  stage.proxy.inject({ operation: 'head', key: from }, async (hop) => hop.reply((head = await hop.forward())));
  stage.proxy.inject({ operation: 'head', key: to }, (hop) => hop.reply(head), Infinity);
  const run = await stage.move(from, to);
  await stage.assertHolds({ [from]: 'text' });
  expect(run.of(to)?.error?.code).toBe('SameObject');
});

test('an MD5 in the original’s metadata does not show that an earlier object is its copy', async ({ open }) => {
  const stage = await open('aws', PLAIN);
  const Metadata = { md5chksum: hash('md5', 'old text', 'base64') };
  await stage.bucket.put('a', 'new text', { Metadata, ServerSideEncryption: 'aws:kms' });
  await stage.bucket.put('b', 'old text', { Metadata });
  expect(statuses(await stage.move('a', 'b', ['--if-exists', 'update', '--sse', 'AES256']))).toEqual({ b: 'moved' });
  await stage.assertHolds({ b: 'new text' });
});

test('where checksums cannot be compared, the bytes are, and a copy of the right size is not enough', async ({
  open,
}) => {
  const stage = await open('aws', PLAIN);
  const kms = { ServerSideEncryption: 'aws:kms' } as const;
  await stage.bucket.put('a', 'text', kms);
  on(stage, /^PUT .*\/b$/, async (hop) => {
    const { ETag } = await stage.bucket.put('b', 'txet', kms).then(() => stage.bucket.head('b'));
    await answer({ ...storeError(200, ''), body: `<CopyObjectResult><ETag>${ETag}</ETag></CopyObjectResult>` })(hop);
  });
  expect((await stage.move('a', 'b', ['--retry-for', '0'])).of('b')?.error?.code).toBe('ContentMismatch');
  expect((await stage.move('a', 'c')).of('c')).toMatchObject({ status: 'moved', verified: ['read-back'] });
  await stage.assertHolds({ b: 'txet', c: 'text' });
});

test('an interrupted move says how to go on, in its own words', async ({ open }) => {
  const stage = await open('aws', PLAIN);
  await stage.bucket.put('a', 'text');
  const command = stage.beginMove('a', 'b');
  on(stage, /^PUT/, () => command.kill('SIGINT'));
  expect(await command.ended).toMatchObject({ status: 130, stderr: expect.stringContaining('to move the rest') });
});

test.for([['size'], ['restore', '--status'], ['delete', '--yes']])(
  '%s retries a listing only for as long as --retry-for says',
  async (words, { open }) => {
    const { proxy, server, bucket, home } = await open('aws', PLAIN);
    proxy.inject({}, answer(storeError(500, 'InternalError')), Infinity);
    const place = ['--provider', 'aws', '--endpoint', proxy.endpoint, '--region', server.region];
    const keys = { HOIST_ACCESS_KEY_ID: server.accessKeyId, HOIST_SECRET_ACCESS_KEY: server.secretAccessKey };
    const run = await runHoist([...words, bucket.url('d/'), ...place, '--retry-for', '0'], {
      ...keys,
      HOIST_HOME: home,
    });
    expect([run.status, proxy.calls({}).length]).toEqual([1, 1]);
  },
);
