import { expect, test } from 'vitest';
import { PROVIDERS } from '../model/providers';
import { etagIsMd5 } from './etag';

const MD5 = '781e5e245d69b566979b86e28d23f2c7';

test.each([
  ['aws', {}, {}, true],
  ['oss', { etag: MD5.toUpperCase() }, {}, true],
  ['aws', { encryption: { algorithm: 'AES256' } }, {}, true],
  ['aws', { etag: `${MD5}-12` }, {}, true],
  ['oss', { etag: `${MD5}-12` }, {}, false],
  ['aws', { byForm: true }, {}, true],
  ['oss', { byForm: true }, {}, false],
  ['oss', {}, { method: 'post' }, false],
  ['aws', { encryption: { algorithm: 'aws:kms' } }, {}, false],
  ['aws', { encryption: { customerAlgorithm: 'AES256' } }, {}, false],
  ['obs', { encryption: { algorithm: 'AES256' } }, {}, false],
  ['ceph', {}, { sse: 'aws:kms' }, false],
  ['ceph', {}, { customerKey: 'mine' }, false],
  ['aws', { storageClass: 'EXPRESS_ONEZONE' }, {}, false],
  ['s3', { etag: 'CKih16GjycICEAE=' }, {}, false],
  ['s3', { etag: undefined }, {}, false],
])('%s, answering %j when asked %j: %s', (provider, reply, asked, expected) => {
  expect(etagIsMd5(PROVIDERS[provider], { status: 200, url: '', etag: MD5, ...reply }, asked)).toBe(expected);
});
