import { percentEncode } from '../../model/providers/encoding';
import type { Query } from './types';

/** Keeps empty and dot segments, which a URL parser would collapse into another key. */
export function encodeKey(key: string): string {
  return /^[\w.~/-]*$/.test(key) ? key : percentEncode(key).replaceAll('%2F', '/');
}

/** Sorted by encoded name. `valueless` follows the name of a parameter that has no value. */
export function encodeQuery(query: Query, valueless = ''): string {
  const entries = Object.entries(query);
  if (entries.length === 0) return '';
  return entries
    .map(([name, value]) => [percentEncode(name), value ? `=${percentEncode(value)}` : valueless] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => name + value)
    .join('&');
}

/** Formats a time at most once a second, since thousands of requests share each second. */
export function perSecond(format: (date: Date) => string): (now: number) => string {
  let second = NaN;
  let text = '';
  return (now) => {
    if (Math.floor(now / 1000) !== second) {
      second = Math.floor(now / 1000);
      text = format(new Date(now));
    }
    return text;
  };
}
