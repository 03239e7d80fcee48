const CONTROL_OR_BIDI = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
/** One very long cell should not push every other row's columns off the screen. */
const WIDEST_PADDING = 60;

/** A name or a server's text, made unable to drive the terminal. */
export function printable(text: string): string {
  return text.replace(CONTROL_OR_BIDI, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** To the second, in this computer's time zone, and in a form that sorts. */
export function localTime(time: number): string {
  const shifted = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}

function widthOf(text: string): number {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- its Unicode tables would slow every command's start
  return (require('string-width') as typeof import('string-width')).default(text);
}

export function table(rows: string[][]): string {
  const widths: number[] = [];
  const cells = rows.map((row) =>
    row.map((raw, column) => {
      const isPlain = /^[ -~]*$/.test(raw);
      const text = isPlain ? raw : printable(raw);
      const width = isPlain ? raw.length : widthOf(text);
      widths[column] = Math.min(WIDEST_PADDING, Math.max(widths[column] ?? 0, width));
      return { text, width };
    }),
  );
  const lineOf = (row: (typeof cells)[number]): string =>
    row.map(({ text, width }, column) => text.padEnd(text.length + widths[column]! - width)).join('  ');
  return cells.map((row) => lineOf(row).trimEnd()).join('\n');
}
