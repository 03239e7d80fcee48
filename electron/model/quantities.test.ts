import { expect, it } from 'vitest';
import { parseBytes, parseSeconds } from './quantities';

it('reads sizes', () => {
  const texts = ['0', '12 b', ' 20 MB ', '500kb', '1.5GiB', '8M'];
  expect(texts.map(parseBytes)).toEqual([0, 12, 20_000_000, 500_000, 1_610_612_736, 8_388_608]);
  for (const text of ['', 'MB', '-1', '1,5 MB', '1 ib', '5 bits']) expect(parseBytes(text)).toBeUndefined();
});

it('reads lengths of time', () => {
  expect(['90', '30m', '12 H', '7d'].map(parseSeconds)).toEqual([90, 1800, 43_200, 604_800]);
  for (const text of ['', 'h', '1w', '-5m']) expect(parseSeconds(text)).toBeUndefined();
});
