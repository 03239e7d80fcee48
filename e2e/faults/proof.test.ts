// No line says "uploaded" unless the store holds the file, byte for byte, with the options chosen.
import { appendFileSync, renameSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect } from 'vitest';
import { seededBytes } from '../support/files';
import { afterLanding, alterReply, answer, flipBit, htmlPage, reset, resetAfterBody } from './faults';
import { expectStatus, pathsOf, statuses, test } from './fixtures';
import { pass } from './proxy';

const OTHER_MD5 = '0123456789abcdef0123456789abcdef';
const withHeaders = (more) => alterReply(({ headers }) => ({ headers: { ...headers, ...more } }));

describe.concurrent('checksums', () => {
  test.for(['ceph', 'oss', 'obs'])('%s: a wrong ETag fails the file', async (target, { open }) => {
    const stage = await open(target);
    const fault = withHeaders({ etag: `"${OTHER_MD5}"` });
    stage.proxy.inject({ key: 'whole' }, fault, Infinity);
    stage.proxy.inject({ key: 'parts', partNumber: 2 }, fault, Infinity);
    const run = await stage.upload(pathsOf({ whole: 'text', parts: stage.bytesOf(2), fine: 'text' }), [
      '--retry-for',
      '2',
    ]);
    expect(statuses(run)).toEqual({ whole: 'failed', parts: 'failed', fine: 'uploaded' });
    expect(run.of('fine').verified).toEqual(expect.arrayContaining(['content-md5', 'etag']));
    expect(await stage.bucket.versions('parts')).toEqual([]);
    await stage.assertObject('whole', 'text');
  });

  test('aws: a wrong ETag for the joined parts fails the file', async ({ open }) => {
    const stage = await open('aws');
    const fault = alterReply(({ body }) => ({ body: String(body).replace(/[\da-f]{32}-2/, `${OTHER_MD5}-2`) }));
    stage.proxy.inject({ operation: 'complete' }, fault);
    const files = { parts: stage.bytesOf(2) };
    expect(statuses(await stage.upload(pathsOf(files)))).toEqual({ parts: 'failed' });
    await stage.assertHolds(files);
  });

  test('oss: a wrong CRC-64 fails the file, even one that differs only in its last digit', async ({ open }) => {
    const stage = await open('oss');
    const name = 'x-oss-hash-crc64ecma';
    const fault = alterReply(({ headers }) => ({
      headers: { ...headers, [name]: String(BigInt(headers[name]) ^ 1n) },
    }));
    stage.proxy.inject({ key: 'whole', operation: 'put' }, fault, Infinity);
    stage.proxy.inject({ key: 'parts', operation: 'complete' }, fault, Infinity);
    const files = { whole: 'text', parts: stage.bytesOf(3), fine: stage.bytesOf(3) };
    const run = await stage.upload(pathsOf(files));
    expect(statuses(run)).toEqual({ whole: 'failed', parts: 'failed', fine: 'uploaded' });
    expect(run.of('fine').verified).toContain('crc64');
    await stage.assertHolds(files);
  });

  test.for(['aws', 'obs'])(
    "%s: the bucket's own encryption hides the MD5 and fails nothing",
    async (target, { open }) => {
      const stage = await open(target, { kmsByDefault: true });
      const files = { whole: 'text', parts: stage.bytesOf(2) };
      const run = await stage.upload(pathsOf(files));
      expectStatus(run, 0);
      expect(run.of('whole').verified).toEqual(['content-md5']);
      await stage.assertHolds(files);
    },
  );

  test.for(['ceph', 'oss', 'obs'])(
    '%s: a form that is damaged on the way is not reported as stored',
    async (target, { open }) => {
      const stage = await open(target);
      const bytes = seededBytes(100_000);
      stage.proxy.inject({ operation: 'post' }, flipBit);
      const run = await stage.upload(pathsOf({ form: bytes }), ['--method', 'post']);
      const isWhole = (await stage.bucket.bytes('form')).equals(bytes);
      expect(statuses(run)).toEqual({ form: isWhole ? 'uploaded' : 'failed' });
      expect(await stage.bucket.versions()).toHaveLength(1);
    },
  );
});

describe.concurrent('replies that prove nothing', () => {
  test.for(['ceph', 'oss'])('%s: a 2xx with no sign of an object store is no success', async (target, { open }) => {
    const stage = await open(target);
    const empty = (status) => ({ status, headers: {}, body: '' });
    const page = { ...htmlPage(200), headers: { 'content-type': 'text/html', etag: 'W/"5e-abc"' } };
    const replies = { page: htmlPage(200), 'page-with-etag': page, empty: empty(200), 'no-content': empty(204) };
    const files = { joined: stage.bytesOf(2) };
    stage.proxy.inject({ operation: 'complete' }, answer(empty(200)), Infinity);
    for (const [key, reply] of Object.entries(replies)) {
      files[key] = 'text';
      stage.proxy.inject({ key }, answer(reply), Infinity);
    }
    const run = await stage.upload(pathsOf(files), ['--retry-for', '1']);
    expectStatus(run, 1);
    expect(run.lines.filter(({ status }) => status !== 'failed')).toEqual([]);
    expect(await stage.bucket.versions()).toEqual([]);
  });

  test.for([
    ['ceph', 'enabled'],
    ['oss', 'enabled'],
    ['obs', 'off'],
  ])(
    '%s, versioning %s: an older object is not taken for the upload whose reply was lost',
    async ([target, versioning], { open }) => {
      const stage = await open(target, { versioning });
      const files = { 'same-bytes': 'text', 'same-size': 'text', 'same-parts': stage.bytesOf(2) };
      const paths = pathsOf(files);
      expectStatus(await stage.upload([paths[0], paths[2], ...pathsOf({ 'same-size': 'TEXT' })]), 0);
      for (const key of Object.keys(files)) {
        stage.proxy.inject({ key, operation: key === 'same-parts' ? 'complete' : 'put' }, resetAfterBody);
      }
      // The ACL is an option that a look at the object does not show.
      expectStatus(await stage.upload(paths, ['--acl', 'public-read']), 0);
      for (const [key, bytes] of Object.entries(files)) {
        await stage.assertObject(key, bytes, versioning === 'off' ? 1 : 2);
        expect([key, await stage.bucket.isPublic(key)]).toEqual([key, true]);
      }
    },
  );

  test.for(['aws', 'obs'])('%s: an ETag that is no MD5 does not vouch for a lost upload', async (target, { open }) => {
    const stage = await open(target, { kmsByDefault: true });
    const overtaken = async (hop) => {
      await stage.bucket.put('overtaken', 'TEXT');
      await resetAfterBody(hop);
    };
    stage.proxy.inject({ key: 'overtaken', operation: 'put' }, overtaken);
    stage.proxy.inject({ key: 'landed', operation: 'put' }, afterLanding(reset));
    expectStatus(await stage.upload(pathsOf({ overtaken: 'text', landed: 'text' })), 0);
    await stage.assertObject('overtaken', 'text', 2);
    await stage.assertObject('landed', 'text');
  });
});

describe.concurrent('encryption', () => {
  test.for([
    ['ceph', [expect.stringMatching(/encrypt/i)]],
    ['oss', []],
  ])('%s: warns only if it was asked for and not confirmed', async ([target, warnings], { open }) => {
    const stage = await open(target);
    const run = await stage.upload(pathsOf({ a: 'text' }), ['--sse', 'AES256']);
    expect(run.of('a')).toMatchObject({ status: 'uploaded', warnings });
    await stage.assertHolds({ a: 'text' });
  });
});

describe.concurrent('a file that changes during its upload', () => {
  const PAST = new Date('2020-01-01');
  const CHANGES = {
    grows: (path) => appendFileSync(path, 'more'),
    shrinks: (path, size) => truncateSync(path, size - 500),
    'is-rewritten': (path, size) => writeFileSync(path, seededBytes(size, 'new'), { flag: 'r+' }),
    'is-rewritten-with-its-old-date': (path, size) => {
      CHANGES['is-rewritten'](path, size);
      utimesSync(path, PAST, PAST);
    },
    'is-replaced': (path, size) => {
      writeFileSync(`${path}.new`, seededBytes(size, 'new'));
      utimesSync(`${path}.new`, PAST, PAST);
      renameSync(`${path}.new`, path);
    },
  };

  async function uploadChanging(stage, bytes, moment, fault) {
    const paths = pathsOf(Object.fromEntries(Object.keys(CHANGES).map((key) => [key, bytes])));
    for (const path of paths) {
      const key = basename(path);
      utimesSync(path, PAST, PAST);
      stage.proxy.inject({ key, ...moment }, (hop) => {
        CHANGES[key](path, bytes.length);
        return fault(hop);
      });
    }
    const run = await stage.upload(paths, ['--connections', '1']);
    expect(stage.proxy.unspent).toEqual([]);
    return run;
  }

  test.for([
    ['oss', 1],
    ['obs', 6],
  ])('%s: is not completed when that happens at part %i of 6', async ([target, partNumber], { open }) => {
    const stage = await open(target);
    const run = await uploadChanging(stage, stage.bytesOf(6), { partNumber }, pass);
    expect(run.lines.map(({ error }) => error?.code)).toEqual(Object.keys(CHANGES).map(() => 'FileChanged'));
    await stage.assertHolds({});
  });

  test.for([
    ['goes through', pass],
    ['must be sent again', reset],
  ])('is never stored mixed or cut when its one request %s', async ([, fault], { open }) => {
    const stage = await open('ceph');
    const bytes = seededBytes(stage.partSize);
    const run = await uploadChanging(stage, bytes, { operation: 'put' }, fault);
    for (const { Key } of await stage.bucket.versions()) await stage.assertObject(Key, bytes);
    const stored = await stage.bucket.keys();
    for (const { key, status, error } of run.lines) {
      if (status === 'uploaded') expect(stored).toContain(key);
      else expect(error.code).toBe('FileChanged');
    }
    expect(run.lines).toHaveLength(Object.keys(CHANGES).length);
  });
});

test.concurrent.for(['ceph', 'aws', 'minio'])(
  'a file in parts keeps its tags on Ceph, for an account of the provider %s',
  async (provider, { open }) => {
    const stage = await open('ceph');
    expectStatus(await stage.upload(pathsOf({ big: stage.bytesOf(2) }), ['--provider', provider, '--tag', 'a=b']), 0);
    expect(await stage.bucket.tags('big')).toEqual({ a: 'b' });
  },
);
