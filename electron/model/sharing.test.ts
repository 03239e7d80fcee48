import { expect, it } from 'vitest';
import { checkFormRequest, checkUrlRequest } from './sharing';

const at = (provider, kind = 'practice') => ({ id: 'a', name: 'a', provider, region: 'r', keys: { kind } });
const largest = { bucket: 'b', prefix: 'in/', minBytes: 0, maxBytes: 5 * 2 ** 30, seconds: 604_800, options: {} };
const fields = (problems) => problems.map(({ field }) => field).join();

it.each([
  [{}, ''],
  [{ prefix: '', options: { successRedirect: 'https://a.example/thanks', ifExists: 'ask' } }, ''],
  [{ seconds: 604_801 }, 'seconds'],
  [{ seconds: 0 }, 'seconds'],
  [{ maxBytes: largest.maxBytes + 1 }, 'maxBytes'],
  [{ maxBytes: NaN }, 'maxBytes'],
  [{ minBytes: 11, maxBytes: 10 }, 'minBytes'],
  [{ prefix: 'x'.repeat(1024) }, 'prefix'],
  [{ options: { customerKey: 'mine' } }, 'customerKey'],
  [{ options: { tags: [{ name: 'a', value: 'b' }] } }, 'tags'],
])('an OBS form with %j', (changes, field) => {
  expect(fields(checkFormRequest(at('obs'), { ...largest, ...changes }))).toBe(field);
});

it('needs keys, and for a form a store that takes forms', () => {
  const link = { bucket: 'b', key: 'a', seconds: 60 };
  expect(fields(checkFormRequest(at('r2'), largest))).toBe('account');
  expect(fields(checkUrlRequest(at('r2'), link))).toBe('');
  expect(fields(checkUrlRequest(at('aws', 'anonymous'), link))).toBe('account');
  expect(fields(checkUrlRequest(at('aws'), { ...link, key: 'in/' }))).toBe('key');
});
