// What Hoist learns of a store of unknown vendor, and how a check behaves where it may not clean up.
import { expect } from 'vitest';
import { startHoist } from '../support/command';
import { MiB, seededBytes } from '../support/files';
import { alterReply, answer, storeError } from './faults';
import { expectStatus, manyFiles, pathsOf, test } from './fixtures';
import { pass, type Fault } from './proxy';
import { PUT_ONLY, type Stage } from './stage';

const GENERIC = ['--provider', 's3'];
const REDIRECT = [...GENERIC, '--website-redirect', '/b'];

const hideRedirect = alterReply(({ headers: { 'x-amz-website-redirect-location': _hidden, ...headers } }) => ({
  headers,
}));

function startCheck(stage: Stage, env = {}) {
  const keys = { HOIST_ACCESS_KEY_ID: stage.server.accessKeyId, HOIST_SECRET_ACCESS_KEY: stage.server.secretAccessKey };
  const where = [...GENERIC, '--endpoint', stage.proxy.endpoint, '--region', stage.server.region];
  return startHoist(['check', stage.bucket.url(), ...where, '--json'], { ...keys, ...env, HOIST_HOME: stage.home });
}

test('one object is read back, and the answer stands until a check finds otherwise', async ({ open }) => {
  const stage = await open('ceph');
  stage.proxy.inject({ operation: 'head' }, hideRedirect);
  for (const files of [manyFiles(30), { later: 'text' }]) {
    const run = await stage.upload(pathsOf(files), REDIRECT);
    expectStatus(run, 0);
    expect(run.lines.map(({ missingOptions }) => missingOptions)).toEqual(
      Object.keys(files).map(() => ['websiteRedirect']),
    );
  }
  const operations = stage.proxy.calls().map(({ operation }) => operation);
  expect(operations.filter((each) => each !== 'other')).toEqual(['put', 'head', ...Array(30).fill('put')]);

  expect((await startCheck(stage).outcome).status).toBe(0);
  const run = await stage.upload(pathsOf({ last: 'text' }), REDIRECT);
  expect(run.lines).toMatchObject([{ status: 'uploaded', missingOptions: [], warnings: [] }]);
});

test('nothing is read back without an option, or from a known provider', async ({ open }) => {
  const stage = await open('aws');
  expectStatus(await stage.upload(pathsOf({ a: 'text' }), GENERIC), 0);
  expectStatus(await stage.upload(pathsOf({ b: 'text' }), ['--website-redirect', '/b']), 0);
  expect(stage.proxy.calls({ operation: 'head' })).toEqual([]);
});

test('keys that may not read are told so on every receipt, and it is not remembered', async ({ open }) => {
  const stage = await open('aws');
  const run = await stage.upload(pathsOf(manyFiles(5)), REDIRECT, { env: PUT_ONLY });
  expectStatus(run, 0);
  expect(run.lines.map(({ warnings }) => warnings)).toEqual(
    Array(5).fill([expect.stringMatching(/^Not checked: Website redirect/)]),
  );
  expect(stage.proxy.calls({ operation: 'head' })).toHaveLength(1);
  expect((await stage.upload(pathsOf({ a: 'text' }), REDIRECT)).lines).toMatchObject([{ warnings: [] }]);
  expect(stage.proxy.calls({ operation: 'head' })).toHaveLength(2);
});

test('when the first file fails, the next one is read back', async ({ open }) => {
  const stage = await open('aws');
  stage.proxy.inject({ operation: 'put' }, answer(storeError(400, 'InvalidArgument')));
  stage.proxy.inject({ operation: 'head' }, hideRedirect);
  const { lines } = await stage.upload(pathsOf(manyFiles(4)), REDIRECT);
  expect(lines.map(({ missingOptions }) => missingOptions.length).sort()).toEqual([0, 1, 1, 1]);
});

test('a part limit is learnt from the refusal, and kept for the account', async ({ open }) => {
  const stage = await open('oss');
  const body =
    '<Error><Code>InvalidArgument</Code><Message>Part number must be an integer between 1 and 1000, inclusive</Message></Error>';
  const refuseHigh: Fault = (hop) =>
    hop.call.partNumber! > 1000 ? answer({ ...storeError(400, ''), body })(hop) : pass(hop);
  stage.proxy.inject({ operation: 'part' }, refuseHigh, Infinity);
  const bytes = seededBytes(1001 * 100 * 1024);
  const run = await stage.upload(pathsOf({ a: bytes }), ['--part-size', '100KiB']);
  expect(run.lines).toMatchObject([{ status: 'uploaded', warnings: [expect.stringContaining('at most 1,000 parts')] }]);
  // The last part goes first, so little is sent in vain.
  expect(stage.proxy.calls({ operation: 'part', size: 100 * 1024 }).length).toBeLessThan(500);
  await stage.assertHolds({ a: bytes });

  await stage.proxy.reset();
  stage.proxy.inject({ operation: 'complete' }, answer(storeError(403, 'AccessDenied')));
  await stage.upload(pathsOf({ b: bytes }), ['--part-size', '100KiB']);
  expect(stage.proxy.calls({ operation: 'part' })).toHaveLength(Math.ceil(bytes.length / MiB));
});

test('a rerun with another part size uses it', async ({ open }) => {
  const stage = await open('oss');
  const bytes = stage.bytesOf(6);
  const paths = pathsOf({ a: bytes });
  stage.proxy.inject({ operation: 'part', partNumber: 4 }, answer(storeError(400, 'InvalidArgument')));
  expectStatus(await stage.upload(paths), 1);
  await stage.proxy.reset();
  expectStatus(await stage.upload(paths, ['--part-size', String(3 * stage.partSize)]), 0);
  expect(stage.proxy.calls({ operation: 'part' })).toHaveLength(2);
  await stage.assertHolds({ a: bytes });
});

test('a check writes nothing with keys that may not delete', async ({ open }) => {
  const stage = await open('aws');
  expect(await startCheck(stage, PUT_ONLY).outcome).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('may not delete'),
  });
  await stage.assertHolds({});
});

test('a check stops at the first object that it cannot delete, and names it', async ({ open }) => {
  const stage = await open('aws');
  const keepObjects: Fault = (hop) =>
    hop.request.method === 'DELETE' && !hop.call.key.endsWith('absent')
      ? answer(storeError(403, 'AccessDenied'))(hop)
      : pass(hop);
  stage.proxy.inject({ operation: 'other' }, keepObjects, Infinity);
  const { status, stderr } = await startCheck(stage).outcome;
  const keys = await stage.bucket.keys();
  expect([status, keys.length]).toEqual([1, 1]);
  expect(stderr).toContain(keys[0]);
});

test.for(['SIGINT', 'SIGHUP'] as const)('a check that meets %s removes its objects', async (signal, { open }) => {
  const stage = await open('aws');
  const { child, outcome } = startCheck(stage);
  const stopOnceStored: Fault = async (hop) => {
    const reply = await pass(hop);
    child.kill(signal);
    return reply;
  };
  stage.proxy.inject({ operation: 'put' }, stopOnceStored);
  expect(await outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('being removed') });
  expect(await stage.bucket.keys()).toEqual([]);
});
