const MULTIPLES: Record<string, number> = { b: 1, k: 1e3, m: 1e6, g: 1e9, ki: 2 ** 10, mi: 2 ** 20, gi: 2 ** 30 };
const SLOWEST = 1000;

/** Bytes a second from text such as `5`, `2,5 MB/s` or `500k`; a bare number is megabytes. Blank is 0, for no limit. */
export function parseRate(text: string): number | undefined {
  const tidy = text.normalize('NFKC').trim().toLowerCase();
  if (tidy === '') return 0;
  const [, amount, unit = 'm'] = /^(\d+(?:\.\d+|,\d\d?)?|\.\d+)\s*(?:([kmg]i?|b)b?)?(?:\/s)?$/.exec(tidy) ?? [];
  const rate = Math.round(Number(amount?.replace(',', '.')) * (MULTIPLES[unit] ?? NaN));
  return Number.isSafeInteger(rate) && (rate === 0 || rate >= SLOWEST) ? rate : undefined;
}
