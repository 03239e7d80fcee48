import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { say } from '../messages';
import { PROVIDERS, PROVIDER_IDS } from '../providers';
import { optionHeaders } from '../providers/headers';
import { checkFile, checkOptions, checkForCommand, isOffered } from './check';
import { OPTION_NAMES } from './schema';

const GiB = 2 ** 30;
const at = (provider, keys = { kind: 'memory', accessKeyId: 'a' }) => ({
  id: 'a',
  name: 'a',
  provider,
  region: 'r',
  keys,
});

/** Also says each message in both languages, which throws if a value is missing. */
function named(problems) {
  for (const { message } of problems)
    for (const language of ['en', 'zh']) expect(say(message, language)).not.toBe(message.id);
  return problems.map(({ field, message }) => `${field} ${message.id.replace('check.', '')}`).join('; ');
}
const faults = (provider, options, key?) => named(checkOptions(at(provider), options, key));
const fileFaults = (provider, key, size = 1, options = {}) => named(checkFile(at(provider), options, { key, size }));
const pair = (name, value = 'v') => ({ name, value });

it('says why EXPRESS_ONEZONE cannot be had, and leaves the name to a store that may define it', () => {
  expect(faults('aws', { storageClass: 'EXPRESS_ONEZONE' })).toBe('storageClass provider.needsDirectoryBucket');
  expect(faults('s3', { storageClass: 'EXPRESS_ONEZONE' })).toBe('');
});

it('holds files to the limits of COS, Scaleway and R2', () => {
  expect([850, 851].map((length) => fileFaults('cos', 'k'.repeat(length)))).toEqual(['', 'key key.length']);
  expect(fileFaults('cos', 'a\x1bb')).toBe('key provider.key.control');
  expect([5e12, 5e12 + 1].map((size) => fileFaults('scaleway', 'k', size))).toEqual(['', 'size size.object']);
  const signedUrl = at('r2', {
    kind: 'pass',
    terms: { type: 'put-url', key: { match: 'exact', value: 'k' }, conditions: [] },
  });
  expect(named(checkFile(signedUrl, {}, { key: 'k', size: 5 * GiB - 2 ** 20 }))).toBe('size size.noKeys');
});

describe('values of the specification', () => {
  it.each([
    ['aws', { acl: 'bucket-owner-full-control', storageClass: 'REDUCED_REDUNDANCY', sse: 'AES256' }],
    ['aws', { storageClass: 'GLACIER', websiteRedirect: '/anotherPage.html', contentType: 'binary/octet-stream' }],
    ['aws', { grants: [{ permission: 'read', type: 'emailAddress', grantee: 'xyz@amazon.com' }] }],
    ['oss', { storageClass: 'ColdArchive', sse: 'KMS', sseKmsKeyId: 'k', sseDataEncryption: 'SM4' }],
    ['oss', { expires: 'Fri, 28 Feb 2012 05:38:42 GMT', contentDisposition: 'attachment;filename=oss_download.jpg' }],
    ['oss', { tags: [pair('TagA', 'A'), pair('TagB', '')], contentEncoding: 'utf-8', sse: 'SM4' }],
    [
      'obs',
      {
        acl: 'public-read-write-delivered',
        storageClass: 'WARM',
        expiresDays: 3,
        expires: 'WED, 01 Jul 2015 04:16:15 GMT',
      },
    ],
    [
      'obs',
      {
        method: 'post',
        successRedirect: 'http://123458.com',
        origin: 'www.example.com',
        corsRequestHeaders: 'acc_header_1',
      },
    ],
    [
      'obs',
      { method: 'post', successStatus: '201', grants: [{ permission: 'write-acp', type: 'id', grantee: 'domainId1' }] },
    ],
    [
      'obs',
      { sse: 'kms', sseKmsKeyId: 'region:domainiddomainiddomainiddoma0001:key/4f1cd4de-ab64-4807-920a-47fc42e7f0d0' },
    ],
    ['obs-s3', { sse: 'aws:kms', sseKmsKeyId: 'arn:aws:kms:sichuan:domainiddomainiddomainiddoma0001:key/4f1cd4de' }],
    [
      'obs-s3',
      {
        acl: 'authenticated-read',
        metadata: [pair('test', 'test metadata')],
        websiteRedirect: 'http://www.example.com/',
      },
    ],
    ['ceph', { storageClass: 'TAPE' }],
  ])('%s takes %j', (provider, options) => expect(faults(provider, options)).toBe(''));

  it.each([
    ['obs-s3', { websiteRedirect: 'www.example.com' }, 'websiteRedirect redirect.prefix'],
    ['obs-s3', { storageClass: 'standard' }, 'storageClass choice'],
    ['obs-s3', { sse: 'AES256' }, 'sse choice'],
    ['aws', { storageClass: 'WARM' }, 'storageClass choice.renamed'],
    ['aws', { acl: 'public-read-delivered' }, 'acl choice'],
    ['aws', { expiresDays: 3 }, 'expiresDays unsupported'],
    ['oss', { websiteRedirect: '/a' }, 'websiteRedirect unsupported'],
    ['oss', { metadata: [pair('a_b')] }, 'metadata metadata.name'],
    ['oss', { sse: 'KMS', sseKmsKeyId: 'arn:aws:kms:us-east-1:1:key/a' }, 'sseKmsKeyId kmsKey.foreign'],
    ['obs', { grants: [{ permission: 'read', type: 'emailAddress', grantee: 'a@b.c' }] }, 'grants choice'],
    ['aws', { grants: [{ permission: 'read', type: 'id', grantee: 'a", uri="b' }] }, 'grants grantee'],
    ['aws', { grants: [{ permission: 'read', type: 'id', grantee: '' }] }, 'grants grantee.empty'],
    ['obs', { expiresDays: 0 }, 'expiresDays expiresDays'],
    ['obs', { expiresDays: 1.5 }, 'expiresDays expiresDays'],
    ['obs', { method: 'post', successStatus: '202' }, 'successStatus choice'],
    ['obs', { method: 'post', successRedirect: 'success_redirect' }, 'successRedirect successRedirect'],
    ['obs', { method: 'post', origin: 'https://a.example/page' }, 'origin origin'],
    ['obs', { method: 'post', corsRequestHeaders: 'a b' }, 'corsRequestHeaders corsRequestHeaders'],
    ['r2', { method: 'post' }, 'method choice'],
    ['aws', { contentType: 'html' }, 'contentType contentType'],
    ['aws', { cacheControl: 'max‐age=1' }, 'cacheControl notAscii'],
    ['aws', { expires: 'tomorrow' }, 'expires expires'],
    ['aws', { expires: '2031-02-30' }, 'expires expires'],
    ['aws', { sse: 'aws:kms', sseKmsContext: '{"a":1}' }, 'sseKmsContext kmsContext'],
    ['aws', { lockMode: 'GOVERNANCE', lockUntil: '2001-01-01' }, 'lockUntil lockUntil.past'],
    ['aws', { lockMode: 'GOVERNANCE', lockUntil: '01/02/2999' }, 'lockUntil lockUntil.form'],
    ['aws', { metadata: [pair('A'), pair('a')] }, 'metadata pair.twice'],
    ['aws', { metadata: [pair('')] }, 'metadata pair.noName'],
    ['aws', { metadata: [pair('名')] }, 'metadata metadata.name'],
    ['aws', { metadata: [pair('a', 'b ')] }, 'metadata metadata.outerSpace'],
    ['aws', { tags: [pair('a', '\ud83d')] }, 'tags brokenText'],
  ])('%s refuses %j', (provider, options, fault) => expect(faults(provider, options)).toBe(fault));
});

describe('options that exclude or need each other', () => {
  const grants = [{ permission: 'read', type: 'id', grantee: 'a' }];
  it.each([
    ['aws', { acl: 'private', grants }, 'grants aclAndGrants'],
    ['aws', { sse: 'AES256', customerKey: 'k' }, 'customerKey sseAndCustomerKey'],
    ['oss', { sse: 'AES256', sseKmsKeyId: 'k' }, 'sseKmsKeyId needsKms'],
    ['oss', { sseDataEncryption: 'SM4' }, 'sseDataEncryption needsKms'],
    ['aws', { sse: 'aws:kms:dsse', sseBucketKey: true }, 'sseBucketKey bucketKeyAndDsse'],
    ['aws', { lockMode: 'COMPLIANCE' }, 'lockMode lockNeedsDate'],
    ['aws', { lockUntil: '2999-01-01' }, 'lockUntil lockNeedsMode'],
    ['obs', { successStatus: '200', origin: 'a.example' }, 'successStatus needsPost; origin needsPost'],
    [
      'obs',
      { method: 'post', successStatus: '200', successRedirect: 'http://a.example' },
      'successStatus statusAndRedirect',
    ],
    ['obs', { method: 'post', tags: [pair('a')] }, 'tags notInForm'],
  ])('%s: %j', (provider, options, fault) => expect(faults(provider, options, { bytes: 32 })).toBe(fault));

  it('leaves `ask` to the window', () => {
    expect(faults('aws', { ifExists: 'ask' })).toBe('');
    expect(named(checkForCommand({ ifExists: 'ask' }))).toBe('ifExists askNeedsWindow');
    expect(checkForCommand({ ifExists: 'skip' })).toEqual([]);
  });
});

describe('limits, at the edge and one past it', () => {
  const x = (count) => 'x'.repeat(count);
  const tags = (count) => Array.from({ length: count }, (_, index) => pair(`t${index}`));
  it.each([
    ['aws', 2048, (n) => ({ metadata: [pair('a', x(1000)), pair('b', x(n - 1002))] }), 'metadata metadata.size'],
    ['aws', 682, (n) => ({ metadata: [pair('ab', '文'.repeat(n))] }), 'metadata metadata.size'],
    ['obs-s3', 2048, (n) => ({ metadata: [pair('a', x(n - 1))] }), 'metadata metadata.size'],
    ['oss', 8192, (n) => ({ metadata: [pair('a', x(n - 1))] }), 'metadata metadata.size'],
    // Stored percent-encoded, nine bytes for each.
    ['oss', 910, (n) => ({ metadata: [pair('ab', '文'.repeat(n))] }), 'metadata metadata.size'],
    ['aws', 2048, (n) => ({ websiteRedirect: `/${x(n - 1)}` }), 'websiteRedirect redirect.length'],
    ['obs', 2048, (n) => ({ websiteRedirect: `https://${x(n - 8)}` }), 'websiteRedirect redirect.length'],
    ['aws', 10, (n) => ({ tags: tags(n) }), 'tags tags.count'],
    ['aws', 128, (n) => ({ tags: [pair('文'.repeat(n))] }), 'tags tags.nameLength'],
    ['aws', 256, (n) => ({ tags: [pair('a', x(n))] }), 'tags tags.valueLength'],
    ['oss', 42, (n) => ({ tags: [pair('文'.repeat(n))] }), 'tags tags.nameLength'],
    ['obs', 36, (n) => ({ tags: [pair(x(n))] }), 'tags tags.nameLength'],
    ['obs', 43, (n) => ({ tags: [pair('a', x(n))] }), 'tags tags.valueLength'],
  ])('%s, %i', (provider, limit, options, fault) => {
    expect(faults(provider, options(limit))).toBe('');
    expect(faults(provider, options(limit + 1))).toBe(fault);
  });

  it('lays 8 KB of headers at the largest', () => {
    expect(faults('aws', { cacheControl: x(3000), contentDisposition: x(4000) })).toBe('');
    expect(faults('aws', { cacheControl: x(3000), contentDisposition: x(5192) })).toBe('contentDisposition headerSize');
  });

  it('names the character that a tag may not have', () => {
    expect(say(checkOptions(at('obs'), { tags: [pair('a', 'b/c')] })[0].message)).toContain('“/”');
    expect(faults('oss', { tags: [pair('a', 'b/c')] })).toBe('');
    expect(faults('oss', { tags: [pair('a', 'b@c')] })).toBe('tags tags.character');
  });

  it('knows each provider’s customer key sizes', () => {
    const withKey = (provider, bytes?) => faults(provider, { customerKey: 'k' }, bytes && { bytes });
    expect([withKey('aws', 32), withKey('obs', 32), withKey('obs-s3', 32), withKey('obs-s3', 64)]).toEqual([
      '',
      '',
      '',
      '',
    ]);
    expect([withKey('aws', 64), withKey('obs', 64), withKey('obs-s3', 16)]).toEqual(
      Array(3).fill('customerKey customerKey.size'),
    );
    expect(withKey('oss', 32)).toBe('customerKey unsupported');
    expect(withKey('aws')).toBe('customerKey customerKey.unknown');
  });
});

describe('a file', () => {
  it.each([
    ['aws', 1024],
    ['oss', 1023],
  ])('has a key of at most so many bytes on %s: %i', (provider, limit) => {
    const key = '文'.repeat(341).padEnd(limit - 682, 'a');
    expect(fileFaults(provider, key)).toBe('');
    expect(fileFaults(provider, `${key}a`)).toBe('key key.length');
  });

  it('follows the provider’s own rules for keys', () => {
    for (const key of ['/a', '\\a', 'a//b', 'a/../b', 'a\nb', '${filename}', '😀 +%'])
      expect(fileFaults('aws', key)).toBe('');
    for (const key of ['/a', '\\a']) expect(fileFaults('oss', key)).toMatch(/^key /);
    for (const key of ['a//b', 'a/../b', './a', 'x'.repeat(256)]) expect(fileFaults('minio', key)).toMatch(/^key /);
    expect(fileFaults('minio', `a/${'x'.repeat(255)}`)).toBe('');
    for (const key of ['', 'folder/']) expect(fileFaults('aws', key)).toBe('key key.noName');
    expect(fileFaults('aws', 'a${filename}', 1, { method: 'post' })).toBe('key key.filenameVariable');
  });

  it('has at most 5 GB in one request', () => {
    expect(fileFaults('obs', 'a', 5 * GiB, { method: 'post' })).toBe('');
    expect(fileFaults('obs', 'a', 5 * GiB + 1, { method: 'post' })).toBe('size size.post');
    expect(fileFaults('obs', 'a', 5 * GiB + 1)).toBe('');
    expect(named(checkFile(at('aws', { kind: 'anonymous' }), {}, { key: 'a', size: 6 * GiB }))).toBe(
      'size size.noKeys',
    );
    expect(fileFaults('aws', 'a', 50_000 * GiB)).toBe('');
    expect(fileFaults('aws', 'a', 50_000 * GiB + 1)).toBe('size size.object');
  });
});

describe('someone else’s signed form or URL', () => {
  const terms = {
    type: 'form',
    bucket: 'b',
    expiresAt: Date.UTC(2999, 0),
    key: { match: 'prefix', value: 'in/' },
    minBytes: 1,
    maxBytes: 10,
    conditions: [
      { field: 'acl', match: 'exact', value: 'public-read' },
      { field: 'content-type', match: 'prefix', value: 'text/' },
      { field: 'x-obs-meta-from', match: 'prefix', value: '' },
      { field: 'expires', match: 'prefix', value: '' },
    ],
  };
  const form = (changes = {}) => at('obs', { kind: 'pass', terms: { ...terms, ...changes } });

  it.each([
    [{ acl: 'public-read', contentType: 'text/css', metadata: [pair('From')], origin: 'a.example' }, ''],
    [{ acl: 'private' }, 'acl pass.value'],
    [{ contentType: 'image/png' }, 'contentType pass.value'],
    [{ storageClass: 'WARM' }, 'storageClass pass.field'],
    [{ expiresDays: 3 }, 'expiresDays pass.field'],
    [{ metadata: [pair('to')] }, 'metadata pass.field'],
    [{ successStatus: '201' }, 'successStatus pass.field'],
    [{ method: 'put' }, 'method pass.method'],
    [{ ifExists: 'skip' }, 'ifExists pass.ifExists'],
  ])('%j', (options, fault) => expect(named(checkOptions(form(), options))).toBe(fault));

  it.each([
    [{}, 'in/a.txt', 1, ''],
    [{}, 'in/a.txt', 10, ''],
    [{}, 'in/a.txt', 0, 'size pass.tooSmall'],
    [{}, 'in/a.txt', 11, 'size pass.tooLarge'],
    [{}, 'out/a.txt', 1, 'key pass.key'],
    [{}, 'in/a.png', 1, 'contentType pass.value'],
    [{ key: { match: 'exact', value: 'in/a.txt' } }, 'in/a.txt.txt', 1, 'key pass.key'],
    [{ expiresAt: Date.UTC(2018, 6, 17) }, 'in/a.txt', 1, 'file pass.expired'],
  ])('%j, %s, %i bytes', (changes, key, size, fault) => {
    expect(named(checkFile(form(changes), {}, { key, size }))).toBe(fault);
  });

  it('lets an OSS form carry what its policy does not name', () => {
    const account = { ...form(), provider: 'oss' };
    expect(named(checkOptions(account, { storageClass: 'IA', acl: 'private' }))).toBe('acl pass.value');
  });

  it('offers only what it names', () => {
    const offered = (account) => OPTION_NAMES.filter((name) => isOffered(account, {}, name));
    expect(offered(form())).toEqual([
      'acl',
      'contentType',
      'expires',
      'metadata',
      'origin',
      'corsRequestHeaders',
      'ifExists',
      'stripExif',
    ]);
    expect(offered(form({ type: 'put-url', conditions: [] }))).toEqual(['ifExists', 'stripExif']);
  });
});

describe('whatever is typed', () => {
  const TEXTS = [
    'acl',
    'storageClass',
    'sseKmsKeyId',
    'contentType',
    'cacheControl',
    'contentDisposition',
    'contentEncoding',
    'contentLanguage',
    'expires',
    'websiteRedirect',
    'origin',
  ];

  it('a line break is refused in every header', () => {
    const base = { sse: 'aws:kms', method: 'post' };
    for (const name of TEXTS) expect(faults('aws', { ...base, [name]: '/a\r\nb: c' })).toBe(`${name} lineBreak`);
    for (const name of ['metadata', 'tags'])
      expect(faults('aws', { [name]: [pair('a', 'b\nc')] })).toBe(`${name} pair.lineBreak`);
  });

  it('what passes can be sent as headers', () => {
    // Random text alone is never a valid value of these.
    const STEMS = {
      acl: 'private',
      contentType: 'text/plain; a=b',
      expires: '2037-10-21T07:28:00Z',
      websiteRedirect: '/',
      origin: 'https://example.com',
    };
    const NEEDS = { sseKmsKeyId: { sse: 'aws:kms' }, origin: { method: 'post' } };
    const text = fc.oneof(fc.constant(''), fc.string(), fc.string({ unit: 'binary' }));
    const option = fc.oneof(
      fc.tuple(fc.constantFrom(...TEXTS), text).map(([name, tail]) => [name, (STEMS[name] ?? '') + tail]),
      fc.tuple(fc.constantFrom('metadata', 'tags'), fc.array(fc.record({ name: text, value: text }), { maxLength: 1 })),
    );
    const passed = new Set();
    const property = fc.property(fc.constantFrom(...PROVIDER_IDS), option, (provider, [name, value]) => {
      const options = { ...NEEDS[name], [name]: value };
      if (faults(provider, options)) return;
      if (value.length > 0) passed.add(name);
      for (const header of optionHeaders(PROVIDERS[provider], options)) {
        expect(`${header.name}:${header.value}`).toMatch(/^[!-9;-~]+:[ -~]*$/);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 1500 });
    expect(passed).toEqual(new Set([...TEXTS, 'metadata', 'tags']));
  });
});
