import { extname, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { exportText, exportToFile } from '../../history/export';
import { formatBytes, formatCount } from '../../model/format';
import { type ExportFormat, type HistoryFilter } from '../../model/history';
import { STATUSES, type HistoryEntry } from '../../model/receipt';
import { HistoryTable } from '../../store/history';
import { addFilterFlags, filterOf, newest, type FilterFlags } from '../history-filter';
import { usageError, type Session } from '../session';
import { statusOf } from '../job/report';
import { localTime, printable, table } from '../table';

interface Flags extends FilterFlags {
  json?: boolean;
  csv?: boolean;
  output?: string;
  clear?: boolean;
  yes?: boolean;
}

const TABLE_ROWS = 50;
const FORMAT_BY_EXTENSION: Record<string, ExportFormat> = { '.csv': 'csv', '.jsonl': 'jsonl', '.ndjson': 'jsonl' };

const EXAMPLES = `
Examples:
  hoist history                                    the newest ${TABLE_ROWS} uploads
  hoist history report.pdf --json                  every receipt for that name
  hoist history --status failed --since 7d
  hoist history --account prod --output receipts.csv
  hoist history --until 2025-12-31 --clear --yes   forget old receipts; nothing in a bucket is touched`;

function entries(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'entry' : 'entries'}`;
}

function rowOf(entry: HistoryEntry): string[] {
  const { finishedAt, status, failure, accountName, bucket, key, size, receipt } = entry;
  return [
    localTime(finishedAt).slice(0, 16),
    status === 'failed' && failure ? `failed: ${failure.code}` : statusOf(entry),
    accountName,
    `${bucket}/${key}`,
    formatBytes(size),
    receipt?.versionId ?? '-',
    receipt?.etag ?? '-',
  ];
}

async function printTable(session: Session, filter: HistoryFilter, limit: number | undefined): Promise<void> {
  const rows: string[][] = [];
  for await (const batch of newest(session.hoist(), filter, limit ?? TABLE_ROWS + 1)) rows.push(...batch.map(rowOf));
  if (rows.length === 0) return session.printError('Nothing in the history matches.');
  const shown = rows.slice(0, limit ?? TABLE_ROWS);
  session.print(table([['FINISHED', 'STATUS', 'ACCOUNT', 'OBJECT', 'SIZE', 'VERSION', 'ETAG'], ...shown]));
  if (shown.length < rows.length) session.printError('There are more. Add --limit, --csv or --json.');
}

async function printExport(session: Session, pieces: AsyncIterable<string>): Promise<void> {
  for await (const piece of pieces) {
    session.stdout.write(piece);
    await session.drained();
    if (session.stdout.isClosed) return;
  }
}

async function clear(session: Session, filter: HistoryFilter, isConfirmed: boolean | undefined): Promise<void> {
  const history = new HistoryTable(session.hoist().local.database);
  if (!isConfirmed) {
    throw usageError(`This would clear ${entries(await history.count(filter))} for good. Add --yes to do it.`);
  }
  session.print(`Cleared ${entries(await history.clear(filter))}.`);
}

async function run(session: Session, text: string | undefined, flags: Flags): Promise<void> {
  const { output, limit } = flags;
  const filter = await filterOf(session.hoist(), text, flags);
  // An unset shell variable must not come to mean every entry.
  if (flags.clear && text?.trim() === '') throw usageError('The text to search for is empty, so nothing was cleared.');
  if (flags.clear) return clear(session, filter, flags.yes);
  const format = flags.csv ? 'csv' : flags.json ? 'jsonl' : FORMAT_BY_EXTENSION[extname(output ?? '').toLowerCase()];
  if (!format && output !== undefined)
    throw usageError('Add --csv or --json, or name a file that ends in .csv or .jsonl.');
  if (!format) return printTable(session, filter, limit);
  const batches = newest(session.hoist(), filter, limit);
  if (output === undefined) return printExport(session, exportText(batches, format));
  session.print(`Wrote ${entries(await exportToFile(batches, format, resolve(output)))} to ${printable(output)}.`);
}

export function define(command: Command, session: Session): void {
  addFilterFlags(command.description('Search, export or clear the receipts of past uploads.'))
    .addOption(new Option('--status <status>', 'Only uploads that ended so.').choices(STATUSES))
    .addOption(new Option('--json', 'Export as JSON Lines.').conflicts('csv'))
    .option('--csv', 'Export as CSV for a spreadsheet.')
    .option('-o, --output <file>', 'Write the export to this file, replacing it.')
    .addOption(new Option('--clear', 'Delete the matching entries.').conflicts(['json', 'csv', 'output', 'limit']))
    .option('--yes', 'Confirm --clear.')
    .addHelpText('after', EXAMPLES)
    .action((text: string | undefined, flags: Flags) => run(session, text, flags));
}
