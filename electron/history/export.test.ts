import { execFileSync } from 'node:child_process';
import { chmodSync, closeSync, constants, openSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileTree, tempFolder } from '../../e2e/support/files';
import type { HistoryEntry } from '../model/receipt';
import { csvLine } from './csv';
import { exportToFile } from './export';

const ENTRY: HistoryEntry = {
  id: 7,
  finishedAt: Date.UTC(2026, 2, 31, 14),
  accountId: 'id',
  accountName: '生产',
  bucket: 'media',
  key: '照片/a,"b".png',
  path: '/photos/a.png',
  size: 9,
  options: { storageClass: 'IA' },
  status: 'uploaded',
  warnings: [],
  receipt: { status: 200, url: 'https://x/a', etag: 'ABC', crc64: '11051210869376104954', verified: ['etag', 'crc64'] },
};

async function* once(...entries: HistoryEntry[]) {
  yield entries;
}

test.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '＝1', '007', '12e5'])('a spreadsheet takes %j as text', (cell) => {
  expect(parse(csvLine([cell]))).toEqual([[`'${cell}`]]);
});

test('no cell starts a formula, whether the file is split at commas or at semicolons', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@,;"\t\r\n a照'), maxLength: 8 });
  const property = fc.property(fc.array(text, { minLength: 2, maxLength: 4 }), (cells) => {
    const line = csvLine(cells);
    const [read] = parse(line, { record_delimiter: '\r\n' });
    expect(read.map((cell) => cell.replaceAll("'", ''))).toEqual(cells);
    for (const cell of [...read, ...line.split(/[;\t\r\n]/)]) expect(cell).not.toMatch(/^[\s"]*[=+\-@]/);
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

test('CSV has the byte order mark that Excel needs, and keeps every digit of a CRC-64', async () => {
  const path = join(tempFolder(), 'out.csv');
  expect(await exportToFile(once(ENTRY), 'csv', path)).toBe(1);
  expect([...readFileSync(path).subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(parse(readFileSync(path), { bom: true, columns: true })).toMatchObject([
    {
      finishedAt: '2026-03-31T14:00:00.000Z',
      account: '生产',
      key: '照片/a,"b".png',
      size: '9',
      versionId: '',
      crc64: "'11051210869376104954",
      verified: 'etag crc64',
    },
  ]);
});

test('JSON Lines keeps values exact', async () => {
  const path = join(tempFolder(), 'out.jsonl');
  await exportToFile(once({ ...ENTRY, key: '=1+1' }), 'jsonl', path);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
    key: '=1+1',
    status: 'uploaded',
    httpStatus: 200,
    crc64: '11051210869376104954',
    options: { storageClass: 'IA' },
  });
});

test('a stopped export leaves the old file and nothing else', async () => {
  const folder = fileTree({ 'out.csv': 'old' });
  const stop = new AbortController();
  const control = { signal: stop.signal, onProgress: () => stop.abort() };
  await expect(exportToFile(once(ENTRY), 'csv', join(folder, 'out.csv'), control)).rejects.toThrow(/abort/);
  expect(readdirSync(folder)).toEqual(['out.csv']);
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toBe('old');
});

const onPosix = test.skipIf(process.platform === 'win32');

onPosix('an export goes through a link, and a private file stays private', async () => {
  const folder = fileTree({ 'real.csv': 'old' });
  const [real, link] = [join(folder, 'real.csv'), join(folder, 'link.csv')];
  chmodSync(real, 0o600);
  symlinkSync(real, link);
  await exportToFile(once(ENTRY), 'csv', link);
  expect(readFileSync(real, 'utf8')).toContain('uploaded');
  expect(statSync(link).mode & 0o777).toBe(0o600);
});

onPosix('a pipe is written to, and not replaced by a file', async () => {
  const path = join(tempFolder(), 'pipe');
  execFileSync('mkfifo', [path]);
  const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  await exportToFile(once(ENTRY), 'csv', path);
  const text = readFileSync(reader, 'utf8');
  closeSync(reader);
  expect([statSync(path).isFIFO(), text]).toEqual([true, expect.stringContaining('uploaded')]);
});

test('a missing folder is named', async () => {
  const path = join(tempFolder(), 'gone', 'out.csv');
  await expect(exportToFile(once(ENTRY), 'csv', path)).rejects.toThrow(/gone does not exist/);
});
