import { describe, expect, it } from 'vitest';
import { PROVIDERS } from '../providers';
import { checkOptions } from './check';
import { applyPatch } from './patch';
import { isPublic, resolveOptions } from './resolve';
import { summarizeOptions } from './summarize';

const at = (provider, defaults?) => ({
  id: 'a',
  name: 'a',
  provider,
  region: 'r',
  keys: { kind: 'practice' },
  defaults,
});
const pairs = (record) => Object.entries(record).map(([name, value]) => ({ name, value }));
const grants = [{ permission: 'read', type: 'id', grantee: 'a' }];
const presets = [{ name: 'Site', options: { acl: 'public-read', metadata: pairs({ team: 'web' }) } }];
const edited = (...patches) => patches.reduce((set, patch) => applyPatch(set, patch, presets), { values: {} });

describe('a change of account', () => {
  it.each([
    ['storageClass', { aws: 'STANDARD_IA', oss: 'IA', obs: 'WARM', 'obs-s3': 'STANDARD_IA' }],
    ['storageClass', { aws: 'GLACIER', oss: 'Archive', obs: 'COLD', 'obs-s3': 'GLACIER' }],
    ['storageClass', { aws: 'STANDARD', oss: 'Standard' }],
    ['sse', { aws: 'aws:kms', oss: 'KMS', obs: 'kms' }],
  ])('maps %s among %j, every way', (option, names) => {
    for (const from of Object.values(names)) {
      for (const [provider, to] of Object.entries(names)) {
        const resolved = resolveOptions({ values: { [option]: from } }, at(provider));
        expect(resolved.values).toEqual({ [option]: to });
        expect(resolved.origins?.[option]).toEqual(from === to ? undefined : { kind: 'mapped', from });
        expect(resolveOptions(resolved, at(provider))).toEqual(resolved);
      }
    }
  });

  it('keeps what has no equivalent, for the check to flag', () => {
    const values = {
      acl: 'authenticated-read',
      storageClass: 'ONEZONE_IA',
      sse: 'aws:kms:dsse',
      websiteRedirect: '/a',
    };
    const resolved = resolveOptions({ values }, at('oss')).values;
    expect(resolved).toEqual(values);
    expect(checkOptions(at('oss'), resolved).map(({ field }) => field)).toEqual(Object.keys(values));
  });

  it('does not map a value at the provider that it was typed for', () => {
    const set = edited({ set: { storageClass: 'COLD' }, provider: 'ceph' });
    expect(resolveOptions(set, at('ceph')).values.storageClass).toBe('COLD');
    expect(resolveOptions(set, at('aws')).values.storageClass).toBe('GLACIER');
  });
});

describe('an account’s defaults', () => {
  const defaults = { acl: 'private', sse: 'aws:kms', sseKmsKeyId: 'k', metadata: pairs({ Owner: 'ops', site: 'a' }) };
  const resolved = (...patches) => resolveOptions(edited(...patches), at('aws', defaults));

  it('lie beneath the file’s own, and say so', () => {
    const set = resolved({ set: { acl: 'public-read' }, metadata: { put: pairs({ owner: 'me', b: 'c' }) } });
    expect(set.values).toEqual({
      ...defaults,
      acl: 'public-read',
      metadata: pairs({ owner: 'me', site: 'a', b: 'c' }),
    });
    expect(set.origins).toEqual({ sse: { kind: 'account' }, sseKmsKeyId: { kind: 'account' } });
    expect(resolveOptions(set, at('aws', defaults))).toEqual(set);
  });

  it('give way to a choice that excludes them', () => {
    expect(Object.keys(resolved({ set: { grants, customerKey: 'mine' } }).values)).toEqual([
      'grants',
      'customerKey',
      'metadata',
    ]);
    expect(resolved({ set: { sse: 'AES256' } }).values.sseKmsKeyId).toBeUndefined();
    expect(resolved({ set: { sse: 'aws:kms:dsse' } }).values.sseKmsKeyId).toBe('k');
  });

  it('can be switched off one by one, and come back with a reset', () => {
    const off = { unset: ['acl', 'sse'], metadata: { drop: ['owner'] } };
    expect(resolved(off).values).toEqual({ metadata: pairs({ site: 'a' }) });
    expect(resolved(off, { reset: true }).values).toEqual(defaults);
  });
});

describe('a patch', () => {
  it('marks a preset’s values until they are typed over', () => {
    const set = edited({ set: { cacheControl: 'no-cache' } }, { preset: 'site' }, { set: { acl: 'private' } });
    expect(set.values).toEqual({ acl: 'private', cacheControl: 'no-cache', metadata: pairs({ team: 'web' }) });
    expect(set.origins).toEqual({ metadata: { kind: 'preset', preset: 'Site' } });
  });

  it('pushes out a preset’s ACL with grants, but never a typed one', () => {
    expect(edited({ preset: 'Site', set: { grants } }).values.acl).toBeUndefined();
    expect(edited({ set: { acl: 'private' } }, { set: { grants } }).values).toEqual({ acl: 'private', grants });
  });

  it('keeps a name that is given twice, for the check to flag', () => {
    const metadata = [...pairs({ team: 'a' }), ...pairs({ Team: 'b' })];
    expect(edited({ preset: 'Site', set: { metadata } }).values.metadata).toEqual(metadata);
  });

  it('gives equal sets the same JSON', () => {
    const [a, b] = [{ set: { acl: 'private' } }, { set: { sse: 'AES256' } }];
    expect(JSON.stringify(edited(a, b))).toBe(JSON.stringify(edited(b, a)));
  });

  it('names the presets when one is unknown', () => {
    expect(() => edited({ preset: 'Sight' })).toThrow('The presets are: Site.');
  });
});

it('a summary tells what is common from what is mixed', () => {
  const summary = summarizeOptions([
    edited({ preset: 'Site', set: { sse: 'AES256' }, tags: { put: pairs({ a: '1', b: '2', c: '3' }) } }),
    edited({ preset: 'Site', tags: { put: pairs({ b: '2', a: '9' }) } }),
  ]);
  const origin = { kind: 'preset', preset: 'Site' };
  expect(summary).toEqual({
    common: { ...presets[0].options, tags: pairs({ b: '2' }) },
    mixed: ['sse', 'tags'],
    mixedPairs: { metadata: [], tags: pairs({ a: '1', c: '3' }) },
    origins: { acl: origin, metadata: origin },
  });
});

it('knows what makes a file public', () => {
  const group = (name) => ({
    grants: [{ permission: 'read', type: 'uri', grantee: `http://acs.amazonaws.com/groups/${name}` }],
  });
  const open = [{ acl: 'public-read' }, { acl: 'authenticated-read' }, group('global/AllUsers')];
  const closed = [{}, { acl: 'private' }, { grants }, group('s3/LogDelivery')];
  expect([...open, ...closed].filter((options) => isPublic(PROVIDERS.aws, options))).toEqual(open);
  expect(isPublic(PROVIDERS.obs, { acl: 'public-read-delivered' })).toBe(true);
});
