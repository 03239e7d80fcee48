import { expect, test } from 'vitest';
import { formatCount, formatDuration } from './format';
import { LANGUAGES, LOCALES } from './messages';

test.each(LANGUAGES)('counts and durations read as Intl writes them in %s', (language) => {
  for (const count of [0, 7, 999, 1000, 12_345, 100_000, 1_234_567, 5 * 2 ** 40])
    expect(formatCount(count)).toBe(count.toLocaleString(LOCALES[language]));
  const durations = [
    [0.2, 1, 'second'],
    [89, 89, 'second'],
    [90, 2, 'minute'],
    [5399, 90, 'minute'],
    [5400, 2, 'hour'],
    [48 * 3600, 2, 'day'],
    [1500 * 86_400, 1500, 'day'],
  ] as const;
  for (const [seconds, amount, unit] of durations)
    expect(formatDuration(seconds, language)).toBe(amount.toLocaleString(LOCALES[language], { style: 'unit', unit }));
});
