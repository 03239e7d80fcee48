// What no real server here can show: archives, refused keys, customer keys, and stores that misbehave.
import { randomBytes } from 'node:crypto';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { bodyOf, clientFor, failureIn, type ClientSettings } from '../../../e2e/conformance/clients';
import { answer, errorDocument, ETAG, refuse, serve } from '../../../e2e/conformance/scripted-server';
import { DIALECT_IDS, startPractice } from '../../../e2e/support/practice';
import { archiveState, needsRestore, restoreTerms } from '../../model/archive';
import { ALL_USERS, type ObjectHead } from '../../model/objects';
import { storedOptions } from '../../model/options/stored';
import { PROVIDERS } from '../../model/providers';
import type { BucketSettings, DialectId } from '../../practice/settings';
import { pin } from '../pin';
import { bytesOf } from '../transport/reply-body';

const at = (key: string, options = {}) => ({ bucket: 'practice', key, options });

async function practice(provider: DialectId, settings?: BucketSettings) {
  const { server, bucket, close } = await startPractice(provider, settings);
  onTestFinished(close);
  const client = clientFor({ provider, endpoint: server.endpoint, region: server.region, keys: server });
  const put = async (upload: Parameters<typeof client.putObject>[0], data = 'content') => {
    await client.putObject(upload, bodyOf(data));
    return pin(upload, (await client.headObject(upload))!);
  };
  return { client, bucket, put };
}

async function scripted(script: Parameters<typeof serve>[0], settings?: ClientSettings) {
  const { endpoint, requests } = await serve(script);
  return { client: clientFor({ endpoint, ...settings }), requests };
}

describe.each(DIALECT_IDS)('%s', (dialect) => {
  const provider = PROVIDERS[dialect];

  test('every archive class is restored on the terms that the provider describes', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const { client, bucket, put } = await practice(dialect, { restoreMs: 60_000 });
    for (const { value } of provider.storageClasses.filter((each) => needsRestore(provider, each.value))) {
      const { tiers, maxDays } = restoreTerms(provider, value)!;
      for (const tier of tiers.length > 0 ? tiers : [undefined]) {
        const object = await put(at(`${value} ${tier}`, { storageClass: value }));
        const state = async () => archiveState(provider, (await client.headObject(object))!);
        const restore = () => client.restoreObject(object, { days: maxDays, tier });
        expect((await failureIn(client.copyObject(object, at('copy')))).code).toBe('InvalidObjectState');
        expect([await state(), await restore(), await restore(), await state()]).toEqual([
          { state: 'archived' },
          'started',
          'restoring',
          { state: 'restoring' },
        ]);
        vi.setSystemTime(Date.now() + 60_000);
        const until = Math.floor(Date.now() / 1000) * 1000 + maxDays! * 86_400_000;
        expect([await state(), await restore()]).toEqual([{ state: 'restored', until }, 'restored']);
        expect(String(await bucket.bytes(object.key))).toBe('content');
      }
    }
  });

  test('each key that a batch could not delete has its own failure', async () => {
    const { client, bucket, put } = await practice(dialect, { undeletablePrefix: 'safe/' });
    const entries = await Promise.all(['a', 'safe/b', 'c\r\u0001', 'safe/d\n', 'e'].map((key) => put(at(key))));
    const codes = (await client.deleteObjects('practice', entries)).map(({ failure }) => failure?.code);
    expect(codes).toEqual([undefined, 'AccessDenied', undefined, 'AccessDenied', undefined]);
    expect(await bucket.keys()).toEqual(['safe/b', 'safe/d\n']);
  });
});

test.each(['aws', 'obs', 'obs-s3'] as const)('%s copies from one customer key to another', async (dialect) => {
  const { client, put } = await practice(dialect);
  const source = await put({ ...at('old'), customerKey: randomBytes(32) });
  const to = { ...at('new'), customerKey: randomBytes(32) };
  expect((await failureIn(client.copyObject({ ...source, customerKey: undefined }, to))).status).toBe(400);
  await client.copyObject(source, to);
  expect(String(await bytesOf((await client.getObject(to)).body))).toBe('content');
});

test.each([
  ['obs', 'WARM'],
  ['obs-s3', 'STANDARD_IA'],
] as const)('%s edits headers and class with no new version', async (dialect, storageClass) => {
  const { client, bucket, put } = await practice(dialect);
  const object = await put(
    at('k', { acl: 'public-read', cacheControl: 'no-cache', metadata: [{ name: 'old', value: '1' }] }),
  );
  await client.putMetadata(object, { contentType: 'text/html', metadata: [{ name: 'new', value: '2' }], storageClass });
  const { ContentType, CacheControl, Metadata, StorageClass } = await bucket.head('k');
  expect([ContentType, CacheControl, Metadata, StorageClass]).toEqual([
    'text/html',
    undefined,
    { new: '2' },
    'STANDARD_IA',
  ]);
  expect([(await bucket.versions()).length, await bucket.isPublic('k')]).toEqual([1, true]);
});

test.each(['aws', 'oss', 'obs'] as const)('%s carries over tags that were not read', async (dialect) => {
  const { client, bucket, put } = await practice(dialect);
  const source = await put(at('source', { tags: [{ name: 't', value: '1' }] }));
  await client.copyObject({ ...source, keepsTags: true }, at('copy'));
  expect(await bucket.tags('copy')).toEqual({ t: '1' });
});

test('OSS guards a copy in a bucket without versions, and S3 deletes only the pinned object', async () => {
  const oss = await practice('oss', { versioning: 'off' });
  await oss.put(at('taken'));
  const copy = oss.client.copyObject(await oss.put(at('source')), { ...at('taken'), forbidOverwrite: true });
  expect((await failureIn(copy)).code).toBe('ObjectExists');

  const { client, bucket, put } = await practice('aws');
  const [first, second] = [await put(at('k'), 'first'), await put(at('k'), 'second')];
  expect([(await failureIn(client.deleteObject(first))).code, await bucket.keys()]).toEqual(['ObjectChanged', ['k']]);
  await client.deleteObject(second);
  expect(await bucket.keys()).toEqual([]);
});

describe('a store that misbehaves', () => {
  const source = { ...at('source'), size: 7, ifMatch: ETAG };
  const id = { 'x-amz-request-id': 'id', etag: `"${ETAG}"` };

  test.each([
    [errorDocument('InternalError'), 'InternalError'],
    ['<CopyObjectResult></CopyObjectResult>', 'BadReply'],
    ['  ', 'BadReply'],
  ])('a copy answered 200 with %j has failed', async (body, code) => {
    const { client } = await scripted(answer(200, id, body), { provider: 'aws' });
    expect((await failureIn(client.copyObject(source, at('copy')))).code).toBe(code);
  });

  test('a read whose If-Match was ignored fails', async () => {
    const { client } = await scripted(answer(200, { etag: '"other"', 'content-length': '7' }, 'content'));
    expect((await failureIn(client.getObject(source))).code).toBe('ObjectChanged');
  });

  test('gzip is accepted only for an object stored so, and outside the signature', async () => {
    const stored = { ...id, 'content-length': '1', 'x-goog-stored-content-encoding': 'gzip' };
    const { client, requests } = await scripted(answer(200, stored, 'x'));
    (await client.getObject(pin(source, (await client.headObject(source))!))).body.destroy();
    expect(requests.map(({ headers }) => headers['accept-encoding'])).toEqual([undefined, 'gzip']);
    expect(requests[1]!.headers.authorization).not.toContain('accept-encoding');
  });

  test('tags are not sent to a store that would write them over the object', async () => {
    const object = answer(200, { ...id, 'last-modified': new Date().toUTCString() }, 'content');
    const { client, requests } = await scripted(object);
    const sent = await client.putTags(source, [{ name: 'a', value: 'b' }]).catch(({ failure }) => failure.code);
    expect([sent, requests.map(({ method }) => method)]).toEqual(['NotImplemented', ['GET']]);
  });

  test('a bucket that knows tags is asked about them once', async () => {
    const { client, requests } = await scripted([
      answer(200, { 'x-amz-request-id': 'id' }, '<Tagging><TagSet/></Tagging>'),
      answer(200, { 'x-amz-request-id': 'id' }),
    ]);
    for (const key of 'ab') await client.putTags(at(key), [{ name: 'a', value: 'b' }]);
    expect(requests.map(({ method }) => method)).toEqual(['GET', 'PUT', 'PUT']);
  });

  test.each([
    ['listObjects', 'ListBucketResult', 'Contents'],
    ['listVersions', 'ListVersionsResult', 'DeleteMarker'],
    ['listUploads', 'ListMultipartUploadsResult', 'Upload'],
  ] as const)('%s leaves out keys beyond the prefix', async (call, root, entry) => {
    const facts = '<Size>1</Size><VersionId>v</VersionId><UploadId>u</UploadId>';
    const entries = ['in/a', 'out/b'].map((key) => `<${entry}><Key>${key}</Key>${facts}</${entry}>`).join('');
    const { client } = await scripted(answer(200, id, `<${root}><IsTruncated>false</IsTruncated>${entries}</${root}>`));
    const { items } = await client[call]({ bucket: 'practice', prefix: 'in/' });
    expect(items.map(({ key }) => key)).toEqual(['in/a']);
  });

  test('without batches, keys are deleted one by one', async () => {
    const { client, requests } = await scripted([refuse(501, 'NotImplemented'), answer(204)]);
    for (const keys of ['ab', 'cd'])
      await client.deleteObjects(
        'practice',
        [...keys].map((key) => ({ key })),
      );
    expect(requests.map(({ method }) => method)).toEqual(['POST', 'DELETE', 'DELETE', 'DELETE', 'DELETE']);
  });

  test('a bucket that cannot be looked at is not made again, and a region must be a plain name', async () => {
    const { client, requests } = await scripted(refuse(403, 'AccessDenied'));
    expect((await failureIn(client.createBucket('name', {}))).code).toBe('BucketAlreadyExists');
    expect((await failureIn(client.createBucket('name', { region: 'a.b/' }))).code).toBe('InvalidLocationConstraint');
    expect(requests.map(({ method }) => method)).toEqual(['GET']);
  });
});

test('stored options name what could not be read or asked for, and leave out a retention that has ended', () => {
  const headers = {
    'x-obs-object-lock-mode': 'COMPLIANCE',
    'x-obs-object-lock-retain-until-date': '2020-01-01T00:00:00Z',
  };
  const head: ObjectHead = { status: 200, url: '', size: 0, metadata: [], headers };
  const friend = { type: 'id', grantee: 'friend', permission: 'read' } as const;
  const acl = { owner: 'me', grants: [{ type: 'id', grantee: 'me', permission: 'full-control' } as const, friend] };
  expect(storedOptions(PROVIDERS.obs, { head, acl })).toEqual({
    options: { grants: acl.grants, storageClass: 'STANDARD' },
    unkept: ['tags'],
  });
  const mixed = { ...acl, grants: [...acl.grants, { ...friend, type: 'uri', grantee: ALL_USERS } as const] };
  expect(storedOptions(PROVIDERS.obs, { head, acl: mixed, tags: [] }).unkept).toEqual(['acl']);
});
