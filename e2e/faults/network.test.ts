import { fileURLToPath } from 'node:url';
import { describe, expect } from 'vitest';
import { MiB, seededBytes } from '../support/files';
import { freePort } from '../support/ports';
import { afterLanding, answer, answerEarly, flipBit, REQUEST_ID, reset, SILENT_FAULTS, storeError } from './faults';
import { expectStatus, manyFiles, pathsOf, test } from './fixtures';
import { pass } from './proxy';

describe.concurrent('retrying', () => {
  test.for([
    ['ceph', 'put'],
    ['oss', 'part'],
    ['obs', 'complete'],
  ])('%s: gives a %s up that stalls or trickles, and stores it once', async ([target, operation], { open }) => {
    const stage = await open(target);
    const files = {};
    for (const [key, fault] of Object.entries(SILENT_FAULTS)) {
      files[key] = stage.bytesOf(operation === 'put' ? 1 : 2, key);
      stage.proxy.inject({ key, operation }, fault);
    }
    // Completing is given several times as long as the rest.
    expectStatus(await stage.upload(pathsOf(files), ['--stall-timeout', operation === 'complete' ? '0.5' : '1']), 0);
    expect(stage.proxy.unspent).toEqual([]);
    for (const [key, bytes] of Object.entries(files)) await stage.assertObject(key, bytes);
  });

  test('starts a multipart upload over when S3 reports a conflict at its end', async ({ open }) => {
    const stage = await open('aws');
    const files = { big: stage.bytesOf(2) };
    stage.proxy.inject({ operation: 'complete' }, answer(storeError(409, 'ConditionalRequestConflict')));
    expectStatus(await stage.upload(pathsOf(files), ['--if-exists', 'fail']), 0);
    expect(stage.proxy.calls({ operation: 'initiate' })).toHaveLength(2);
    await stage.assertHolds(files);
  });

  test('waits as long as Retry-After asks', async ({ open }) => {
    const stage = await open('aws');
    stage.proxy.inject({ operation: 'put' }, answer(storeError(429, 'TooManyRequests', { 'retry-after': '2' })));
    expectStatus(await stage.upload(pathsOf({ a: 'text' })), 0);
    const [first, second] = stage.proxy.calls({ operation: 'put' });
    expect(second.at - first.at).toBeGreaterThanOrEqual(2000);
    await stage.assertHolds({ a: 'text' });
  });

  test('starts over when the store forgets an upload that is under way', async ({ open }) => {
    const stage = await open('obs');
    const files = { big: stage.bytesOf(4) };
    stage.proxy.inject({ partNumber: 3 }, answer(storeError(404, 'NoSuchUpload')));
    const run = await stage.upload(pathsOf(files));
    expect(run.of('big')).toMatchObject({ status: 'uploaded', warnings: [expect.stringMatching(/start/i)] });
    await stage.assertHolds(files);
  });

  test('replaces kept-alive connections that have gone stale', async ({ open }) => {
    const stage = await open('ceph');
    const files = manyFiles(6);
    stage.proxy.inject({ reused: true }, reset, 3);
    expectStatus(await stage.upload(pathsOf(files), ['--connections', '1']), 0);
    expect(stage.proxy.unspent).toEqual([]);
    await stage.assertHolds(files);
  });

  test('gives up on a store that keeps failing, with its reason, and the other files go on', async ({ open }) => {
    const stage = await open('oss');
    stage.proxy.inject({ key: 'bad' }, answer(storeError(500, 'InternalError')), Infinity);
    const run = await stage.upload(pathsOf({ bad: 'a', good: 'b' }), ['--retry-for', '2']);
    expectStatus(run, 1);
    expect(run.of('bad').error).toMatchObject({ code: 'InternalError', requestId: REQUEST_ID });
    expect(stage.proxy.calls({ key: 'bad' }).length).toSatisfy((tries) => tries > 1 && tries < 20);
    await stage.assertHolds({ good: 'b' });
  });

  test('gives up once for a whole batch when nothing answers', async ({ open }) => {
    const stage = await open('aws');
    const nowhere = `http://127.0.0.1:${await freePort()}`;
    const run = await stage.upload(pathsOf(manyFiles(500)), ['--endpoint', nowhere, '--retry-for', '1']);
    expectStatus(run, 1);
    expect(run.lines.filter(({ status }) => status !== 'failed')).toEqual([]);
    expect(run.stderr + run.stdout).toContain('127.0.0.1');
    await stage.assertHolds({});
  });

  test.for(['aws', 'oss'])('%s: stops resending data that is damaged every time', async (target, { open }) => {
    const stage = await open(target);
    stage.proxy.inject({ operation: 'put' }, flipBit, Infinity);
    expectStatus(await stage.upload(pathsOf({ a: 'text' }), ['--retry-for', '3600']), 1);
    await stage.assertHolds({});
  });

  test('does not take a slow upload for a stalled one', async ({ open }) => {
    const stage = await open('aws');
    const files = { slow: seededBytes(MiB) };
    expectStatus(await stage.upload(pathsOf(files), ['--limit-rate', String(MiB / 8), '--stall-timeout', '4']), 0);
    expect(stage.proxy.calls({ operation: 'put' })).toHaveLength(1);
    await stage.assertHolds(files);
  });

  test.for(['ceph', 'oss', 'obs'])(
    '%s: a form outlives an early refusal and a lost reply',
    async (target, { open }) => {
      const stage = await open(target);
      const files = { form: seededBytes(100_000) };
      stage.proxy.inject({ operation: 'post' }, answerEarly(storeError(503, 'SlowDown')));
      stage.proxy.inject({ operation: 'post' }, afterLanding(reset));
      expectStatus(await stage.upload(pathsOf(files), ['--method', 'post']), 0);
      await stage.assertHolds(files);
    },
  );
});

describe.concurrent('what retrying cannot mend', () => {
  test('fails at once with the code and request ID, even while the body is still going', async ({ open }) => {
    const stage = await open('obs');
    const refusals = { InvalidArgument: 400, EntityTooLarge: 400, MethodNotAllowed: 405, NotImplemented: 501 };
    const files = { fine: 'text', early: seededBytes(12 * MiB) };
    stage.proxy.inject({ key: 'early' }, answerEarly(storeError(400, 'InvalidStorageClass')), Infinity);
    for (const [code, status] of Object.entries(refusals)) {
      files[code] = code;
      stage.proxy.inject({ key: code }, answer(storeError(status, code)), Infinity);
    }
    const run = await stage.upload(pathsOf(files), ['--part-size', String(16 * MiB)]);
    expectStatus(run, 1);
    for (const code of Object.keys(refusals)) {
      expect(run.of(code).error).toMatchObject({ code, requestId: REQUEST_ID });
      expect(stage.proxy.calls({ key: code })).toHaveLength(1);
    }
    expect(run.of('early').error.code).toBe('InvalidStorageClass');
    await stage.assertHolds({ fine: 'text' });
  });

  test.for([
    ['ceph', 'SignatureDoesNotMatch', { env: { HOIST_SECRET_ACCESS_KEY: 'wrong' } }],
    ['oss', 'InvalidAccessKeyId', { env: { HOIST_ACCESS_KEY_ID: 'NOBODY' } }],
    ['obs', 'NoSuchBucket', { destination: 'missing/' }],
    // A refused HEAD gives no reason.
    ['aws', 'SignatureDoesNotMatch', { env: { HOIST_SECRET_ACCESS_KEY: 'wrong' } }, ['--if-exists', 'skip']],
  ])('%s: %s holds the whole batch with one message', async ([target, code, options, flags], { open }) => {
    const stage = await open(target);
    const run = await stage.upload(pathsOf(manyFiles(600)), flags, options);
    expectStatus(run, 1);
    expect(run.stderr.split(code)).toHaveLength(2);
    expect(stage.proxy.calls().length).toBeLessThan(150);
    await stage.assertHolds({});
  });

  test('goes on from the same part once an expired token is renewed', async ({ open }) => {
    const old = { accessKeyId: 'STS.OLD', secretAccessKey: 'old-secret', sessionToken: 'old-token' };
    const renewed = { accessKeyId: 'STS.NEW', secretAccessKey: 'new-secret', sessionToken: 'new-token' };
    const stage = await open('oss', {}, [old, renewed]);
    const files = { big: stage.bytesOf(4) };
    const paths = pathsOf(files);
    const uploadWith = ({ accessKeyId, secretAccessKey, sessionToken }) =>
      stage.upload(paths, ['--connections', '1'], {
        env: {
          HOIST_ACCESS_KEY_ID: accessKeyId,
          HOIST_SECRET_ACCESS_KEY: secretAccessKey,
          HOIST_SESSION_TOKEN: sessionToken,
        },
      });
    stage.proxy.inject({ operation: 'part' }, pass, 2);
    stage.proxy.inject({ operation: 'part' }, (hop) => {
      old.expiresAt = 0;
      return pass(hop);
    });
    const held = await uploadWith(old);
    expectStatus(held, 1);
    expect(held.stderr + held.stdout).toMatch(/expired/i);

    await stage.proxy.reset();
    expectStatus(await uploadWith(renewed), 0);
    expect(stage.proxy.calls({ operation: 'part' })).toHaveLength(2);
    await stage.assertHolds(files);
  });
});

describe.concurrent('a wrong clock', () => {
  const preload = JSON.stringify(fileURLToPath(new URL('wrong-clock.cjs', import.meta.url)));

  test.for([
    ['ceph', 3, []],
    ['obs-s3', -3, []],
    ['oss', 30, ['--if-exists', 'skip']],
    ['obs', -3, ['--if-exists', 'skip']],
    ['aws', -30, ['--method', 'post']],
  ])('%s: is corrected when %i hours off, with %j', async ([target, hours, flags], { open }) => {
    const stage = await open(target);
    const env = { NODE_OPTIONS: `--require ${preload}`, CLOCK_OFFSET_MS: String(hours * 3_600_000) };
    const statuses = [];
    const record = async (hop) => {
      const reply = await hop.forward();
      statuses.push(reply.status);
      hop.reply(reply);
    };
    stage.proxy.inject({}, record, Infinity);
    expectStatus(await stage.upload(pathsOf({ a: 'text' }), flags, { env }), 0);
    expect(statuses[0]).toBe(403);
    await stage.assertHolds({ a: 'text' });
  });
});

describe.concurrent('redirects', () => {
  test('signs again for the region that the store names', async ({ open }) => {
    const stage = await open('aws');
    const files = manyFiles(5);
    expectStatus(await stage.upload(pathsOf(files), ['--region', 'eu-west-1']), 0);
    await stage.assertHolds(files);
  });

  test.for([301, 303, 307])('a %i is no success, and its host gets no request', async (status, { open }) => {
    const [stage, elsewhere] = [await open('aws'), await open('aws')];
    const { host } = new URL(elsewhere.proxy.endpoint);
    // The ETag is the right one, so only the status tells that nothing was stored.
    const headers = { location: `http://${host}/practice/a`, etag: '"1cb251ec0d568de6a929b520c4aed8d1"' };
    const body = `<Error><Code>TemporaryRedirect</Code><Endpoint>${host}</Endpoint></Error>`;
    stage.proxy.inject({}, answer({ ...storeError(status, '', headers), body }), Infinity);
    expectStatus(await stage.upload(pathsOf({ a: 'text' }), ['--retry-for', '1']), 1);
    expect(elsewhere.proxy.calls()).toEqual([]);
    await stage.assertHolds({});
  });
});
