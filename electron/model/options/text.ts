const encoder = new TextEncoder();

export function byteLength(text: string): number {
  return encoder.encode(text).length;
}

export function hasControl(text: string): boolean {
  return /[\p{Cc}\u2028\u2029]/u.test(text);
}

/** Half of a surrogate pair, which UTF-8 cannot carry. */
export function isBrokenText(text: string): boolean {
  return /\p{Cs}/u.test(text);
}

export function isAscii(text: string): boolean {
  return /^\p{ASCII}*$/u.test(text);
}

/** Short and on one line, to be quoted in a message. */
export function excerpt(text: string): string {
  const characters = [...text.replace(/[\p{Cc}\p{Cs}]/gu, (odd) => JSON.stringify(odd).slice(1, -1))];
  return characters.length > 48 ? `${characters.slice(0, 47).join('')}…` : characters.join('');
}

/** What HTTP allows in a header's name. */
export const HTTP_TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/i;

/** A date, or a date and time, in ISO 8601. A date alone is midnight UTC; a time without a zone is local. */
export function parseIsoDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[1];
  const date = new Date(text);
  if (!day || Number.isNaN(date.getTime())) return undefined;
  // Date turns 30 February into a day of March.
  return new Date(day).toISOString().startsWith(day) ? date : undefined;
}
