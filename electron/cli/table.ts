const PLAIN = /^[ -~]*$/;
const CONTROL_OR_BIDI = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;
/** One very long cell should not push every other row's columns off the screen. */
const WIDEST_PADDING = 60;

/** A name or a server's text, made unable to drive the terminal. */
export function printable(text: string): string {
  return text.replace(CONTROL_OR_BIDI, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function cellOf(raw: string): { text: string; width: number } {
  if (PLAIN.test(raw)) return { text: raw, width: raw.length };
  const text = printable(raw);
  return { text, width: [...text].length + (text.match(WIDE)?.length ?? 0) };
}

export function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map(cellOf));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach(
      ({ width }, column) => (widths[column] = Math.min(WIDEST_PADDING, Math.max(widths[column] ?? 0, width))),
    );
  }
  const padding = (column: number, width: number): string => ' '.repeat(Math.max(0, (widths[column] ?? 0) - width));
  return cells
    .map((row) =>
      row
        .map(({ text, width }, column) => text + padding(column, width))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
