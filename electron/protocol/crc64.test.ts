import fc from 'fast-check';
import { expect, test } from 'vitest';
import { combineCrc64, createCrc64 } from './crc64';

const hasher = await createCrc64();

function crcOf(bytes) {
  hasher.init();
  hasher.update(bytes);
  return hasher.digest();
}

test('gives the published check value of CRC-64/XZ, and 0 for nothing', () => {
  expect([crcOf(Buffer.from('123456789')), crcOf(Buffer.alloc(0))]).toEqual(['11051210869376104954', '0']);
});

test('the CRCs of parts combine to the CRC of the whole', () => {
  const property = fc.property(fc.array(fc.uint8Array({ maxLength: 3000, size: 'max' }), { maxLength: 5 }), (parts) => {
    const combined = parts.reduce((crc, part) => combineCrc64(crc, crcOf(part), part.length), '0');
    expect(combined).toBe(crcOf(Buffer.concat(parts)));
  });
  fc.assert(property, { seed: 64, numRuns: 50 });
});

test('a part may be longer than 32 bits can count', () => {
  const inSteps = [2 ** 31, 2 ** 31, 2 ** 30].reduce((crc, length) => combineCrc64(crc, '0', length), '12345');
  expect(combineCrc64('12345', '0', 5 * 2 ** 30)).toBe(inSteps);
});
