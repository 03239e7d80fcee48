import { parseBytes } from '../../../electron/model/quantities';

const SLOWEST = 1000;

/** Bytes a second from text such as `2,5 MB/s` or `500k`; a bare number is megabytes. Blank is 0, for no limit. */
export function parseRate(text: string): number | undefined {
  const size = text
    .normalize('NFKC')
    .trim()
    .replace(/\/s$/i, '')
    .replace(/,(?=\d\d?(\D|$))/, '.');
  if (size === '') return 0;
  const rate = parseBytes(/\d$/.test(size) ? `${size} MB` : size);
  return rate === 0 || (Number.isSafeInteger(rate) && Number(rate) >= SLOWEST) ? rate : undefined;
}
