export type Cell = string | number | undefined;

/** Excel reads a CSV file as UTF-8 only if it begins with this. */
export const BYTE_ORDER_MARK = '\uFEFF';

/** Where a formula could start: at the cell's start, or wherever a spreadsheet that splits at semicolons sees one. */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

/** Text that Excel would take for a number and change: 007, 12e5, or a CRC-64 with more digits than it keeps. */
const FRAGILE_NUMBER = /^(0\d+|\d{12,}|\d+e\d+)$/i;

/** Most cells, which need neither of the slower steps. */
const PLAIN = /^[\w/][^",;\t\r\n]*$/;

function field(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  if (FRAGILE_NUMBER.test(cell)) return `'${cell}`;
  if (PLAIN.test(cell)) return cell;
  const text = cell.replace(FORMULA_START, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One RFC 4180 line. Text that a spreadsheet would run or round gets an apostrophe in front. */
export function csvLine(cells: Cell[]): string {
  return `${cells.map(field).join(',')}\r\n`;
}
