// Each signer against its vendor's own SDK, on generated keys, headers and queries. Nothing is sent.
import { setImmediate } from 'node:timers/promises';
import { GetObjectCommand, ListObjectsV2Command, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { createPresignedPost } from '@aws-sdk/s3-presigned-post';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import OSS from 'ali-oss';
import { createRequest } from 'ali-oss/lib/common/utils/createRequest';
import ObsClient from 'esdk-obs-nodejs';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { KEYS } from '../../../e2e/conformance/clients';
import { PROVIDERS } from '../../model/providers';
import { encodeKey } from './canonical';
import { createSigner } from './index';

const now = 1_800_000_000_000;
const bucket = 'bucket';
const MD5 = 'eB5eJF1ptWaXm4bijSPyxw==';

beforeAll(() => {
  vi.stubEnv('AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED', 'true');
  vi.useFakeTimers({ now, toFake: ['Date'] });
});
afterAll(() => vi.useRealTimers());

const joined = (pieces, minLength = 1) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength: 12 }).map((all) => all.join(''));
const ASCII = [...'aZ09-_.~ !"#$%&\'()*+,:;<=>?@[]^`{|}/', '  ', '%2F', '%2e'];
const text = joined([...ASCII, '照片', 'é', '😀', '/./', '/../', '//']);
const cases = fc.record({
  // Two of the SDKs drop a leading slash.
  key: text.map((rest) => `k${rest}`),
  value: text,
  metadata: fc.dictionary(
    joined([...'abz09-']).map((rest) => `m${rest}`),
    joined(ASCII).map((value) => `<${value}>`),
    { maxKeys: 4, noNullPrototype: true },
  ),
  sessionToken: fc.option(fc.base64String({ minLength: 8 }), { nil: undefined }),
  region: fc.constantFrom('us-east-1', 'eu-west-1', 'cn-hangzhou'),
});

function check(property) {
  const withScope = (each) =>
    property({ ...each, scope: { keys: { ...KEYS, sessionToken: each.sessionToken }, region: each.region, now } });
  return fc.assert(fc.asyncProperty(cases, withScope), { seed: 20_060_301, numRuns: 40 });
}

function request(method, key, query = {}, headers = {}) {
  return { method, bucket, key, path: `/${encodeKey(key)}`, query, headers };
}

function uploadHeaders(prefix, metadata) {
  const own = Object.entries(metadata).map(([name, value]) => [`${prefix}meta-${name}`, value]);
  return { 'content-type': 'text/plain; charset=utf-8', 'content-md5': MD5, ...Object.fromEntries(own) };
}

const queryOf = (url) => Object.fromEntries(new URLSearchParams(url.slice(url.indexOf('?'))));
const pathOf = (url) => /^https?:\/\/[^/]+([^?]*)/.exec(url)[1];
const byName = (fields) => Object.fromEntries(fields.map(({ name, value }) => [name.toLowerCase(), value]));
const lowerCased = (object) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name.toLowerCase(), value]));

describe('Signature V4 and the AWS SDK', () => {
  // One signer for all cases, so that its cached key must follow the region.
  const signer = createSigner(PROVIDERS.aws, 'v4');

  function sdk({ keys, region }, sent = []) {
    const handle = async (signed) => {
      sent.push(signed);
      throw new Error('Captured');
    };
    const settings = { defaultsMode: 'legacy', maxAttempts: 1, requestChecksumCalculation: 'WHEN_REQUIRED' };
    return new S3Client({ ...settings, region, credentials: { ...keys }, requestHandler: { handle } });
  }

  async function signedBySdk(scope, command) {
    const sent = [];
    const unsigned = (next) => (args) => {
      args.request.headers['x-amz-content-sha256'] = 'UNSIGNED-PAYLOAD';
      return next(args);
    };
    command.middlewareStack.add(unsigned, { step: 'build' });
    await expect(sdk(scope, sent).send(command)).rejects.toThrow('Captured');
    const { authorization, ...headers } = lowerCased(sent[0].headers);
    const names = /SignedHeaders=([^,]+)/.exec(authorization)[1].split(';');
    const given = names.filter((name) => !/^x-amz-(date|security-token|content-sha256)$/.test(name));
    return { ...sent[0], authorization, headers: Object.fromEntries(given.map((name) => [name, headers[name]])) };
  }

  test('headers', () =>
    check(async ({ key, value, metadata, scope }) => {
      const put = new PutObjectCommand({ Bucket: bucket, Key: key, Body: 'x', ContentMD5: MD5, Metadata: metadata });
      const list = new ListObjectsV2Command({ Bucket: bucket, Prefix: key, ContinuationToken: value, Delimiter: '' });
      for (const [command, ownKey] of [
        [put, key],
        [list, ''],
      ]) {
        const theirs = await signedBySdk(scope, command);
        const ours = request(theirs.method, ownKey, theirs.query, theirs.headers);
        signer.signHeaders(ours, scope);
        expect([ours.path, ours.headers.authorization]).toEqual([theirs.path, theirs.authorization]);
      }
    }));

  test('URLs', () =>
    check(async ({ key, value, scope }) => {
      const command = new GetObjectCommand({ Bucket: bucket, Key: key, VersionId: value });
      const url = await getSignedUrl(sdk(scope), command, { expiresIn: 600 });
      const extras = Object.entries(queryOf(url)).filter(([name]) => !/^X-Amz-(?!Content-Sha256)/.test(name));
      const ours = request('GET', key, Object.fromEntries(extras), { host: new URL(url).host });
      expect([ours.path, signer.signQuery(ours, scope, 600)]).toEqual([pathOf(url), queryOf(url)]);
    }));

  test('policies', () =>
    check(async ({ key, scope }) => {
      const { fields } = await createPresignedPost(sdk(scope), { Bucket: bucket, Key: key });
      const ours = byName([...signer.policyFields(scope), ...signer.signPolicy(fields.Policy, scope)]);
      expect({ ...ours, bucket, key }).toEqual(lowerCased(fields));
    }));
});

describe.each(['v4', 'v1'])('OSS %s and ali-oss', (signature) => {
  const signer = createSigner(PROVIDERS.oss, signature);
  const isV4 = signature === 'v4';
  const sdk = ({ keys, region }) =>
    new OSS({
      bucket,
      region: `oss-${region}`,
      accessKeyId: keys.accessKeyId,
      accessKeySecret: keys.secretAccessKey,
      stsToken: keys.sessionToken,
      refreshSTSToken: async () => expect.unreachable(),
      refreshSTSTokenInterval: 3_600_000,
      authorizationV4: isV4,
    });

  test('headers', () =>
    check(async ({ key, value, metadata, scope }) => {
      for (const [method, object, subres, query] of [
        ['PUT', key, { partNumber: '7', uploadId: value }, {}],
        ['POST', key, { uploads: '' }, {}],
        ['GET', '', { 'continuation-token': value }, { prefix: key, 'list-type': '2' }],
      ]) {
        const headers = uploadHeaders('x-oss-', metadata);
        const call = {
          method,
          bucket,
          object,
          subres: subres.uploads === '' ? 'uploads' : subres,
          query,
          headers: { ...headers },
        };
        const theirs = createRequest.call(sdk(scope), call).params.headers;
        // The SDK dates a V1 request in a header of its own, which is then signed like any other.
        if (!isV4) headers['x-oss-date'] = theirs['x-oss-date'];
        signer.signHeaders(request(method, object, { ...subres, ...query }, headers), scope);
        expect(headers.authorization).toBe(theirs.authorization);
      }
    }));

  test('URLs', () =>
    check(async ({ key, value, scope }) => {
      const url = isV4
        ? await sdk(scope).signatureUrlV4('GET', 600, { queries: { versionId: value } }, key)
        : sdk(scope).signatureUrl(key, { expires: 600, subResource: { versionId: value } });
      expect(signer.signQuery(request('GET', key, { versionId: value }), scope, 600)).toEqual(queryOf(url));
    }));

  test('policies', () =>
    check(async ({ key, scope }) => {
      const policy = { conditions: [{ key }] };
      const encoded = Buffer.from(JSON.stringify(policy)).toString('base64');
      const theirs = isV4
        ? { policy: encoded, 'x-oss-signature': sdk(scope).signPostObjectPolicyV4(policy, new Date()) }
        : sdk(scope).calculatePostSignature(policy);
      expect(byName(signer.signPolicy(encoded, scope))).toEqual(lowerCased(theirs));
    }));
});

describe.each([
  ['obs', 'obs', 'x-obs-'],
  ['obs-s3', 'v2', 'x-amz-'],
])('%s with signature %s and esdk-obs-nodejs', (provider, signature, prefix) => {
  const signer = createSigner(PROVIDERS[provider], signature);

  async function sdk({ keys }, more) {
    const client = new ObsClient({
      server: 'https://obs.example.test',
      access_key_id: keys.accessKeyId,
      secret_access_key: keys.secretAccessKey,
      security_token: keys.sessionToken,
      signature,
      is_signature_negotiation: false,
      ...more,
    });
    // Its constructor finishes on a later turn.
    await setImmediate();
    return client;
  }

  test('headers', () =>
    check(async ({ key, value, metadata, scope }) => {
      const { util } = await sdk(scope);
      const call = { Bucket: bucket, Key: key, PartNumber: 7, UploadId: value, ContentMD5: MD5, Body: 'x' };
      const theirs = util.makeParam('UploadPart', call);
      const { 'content-type': type, 'content-md5': _md5, ...own } = uploadHeaders(prefix, metadata);
      const ours = request('PUT', key, { partNumber: '7', uploadId: value }, uploadHeaders(prefix, metadata));
      signer.signHeaders(ours, scope);
      Object.assign(theirs.headers, own, { 'Content-Type': type, Date: new Date().toUTCString() });
      if (scope.keys.sessionToken) theirs.headers[`${prefix}security-token`] = scope.keys.sessionToken;
      util.doAuth(theirs, 'UploadPart', util.signatureContext);
      expect(ours.headers.authorization).toBe(theirs.headers.Authorization);
    }));

  test('URLs', () =>
    check(async ({ key, value, scope }) => {
      const call = { Method: 'GET', Bucket: bucket, Key: key, Expires: 600, QueryParams: { versionId: value } };
      const { SignedUrl } = (await sdk(scope)).createSignedUrlSync(call);
      const ours = request('GET', key, { versionId: value });
      expect([ours.path, signer.signQuery(ours, scope, 600)]).toEqual([pathOf(SignedUrl), queryOf(SignedUrl)]);
      if (provider !== 'obs' || scope.keys.sessionToken) return;
      // For a custom domain the SDK turns to V2's parameter names, but signs the same text.
      const byDomain = (await sdk(scope, { is_cname: true })).createSignedUrlSync(call).SignedUrl;
      expect(signer.signQuery({ ...ours, domain: 'obs.example.test' }, scope, 600).Signature).toBe(
        queryOf(byDomain).Signature,
      );
    }));

  test('policies', () =>
    check(async ({ key, scope }) => {
      const { Policy, Signature } = (await sdk(scope)).createPostSignatureSync({ Bucket: bucket, Key: key });
      expect(byName(signer.signPolicy(Policy, scope)).signature).toBe(Signature);
    }));
});

// Amazon's JavaScript SDK has dropped V2. These values are from botocore 1.43, its SDK for Python.
describe('Signature V2 and botocore', () => {
  const signer = createSigner(PROVIDERS.aws, 'v2');
  const scope = { keys: { ...KEYS, sessionToken: 'token/+=' }, region: '', now };
  const key = 'a b/中+!/../c';

  test('headers', () => {
    const headers = { 'content-type': 'text/plain', 'content-md5': MD5, 'x-amz-meta-a': 'two  spaces' };
    signer.signHeaders(request('PUT', key, { partNumber: '2', uploadId: 'a/b' }, headers), scope);
    expect(headers.authorization).toBe('AWS AKIDEXAMPLE:39UT7sOCHEZRjEaBJwf1hWiZt0w=');
  });

  test('URLs, which sign the token as a header', () => {
    const query = signer.signQuery(request('GET', key, { versionId: 'v+1' }), scope, 600);
    expect(query).toMatchObject({ Signature: 'bn0hYz5CNsBoU6L/YCcNAqY4HwE=', 'x-amz-security-token': 'token/+=' });
  });
});
