import type { ExportFormat } from '../model/history';
import { say } from '../model/messages';
import type { HistoryEntry } from '../model/receipt';
import { replaceFile } from '../disk/safe-file';
import { BYTE_ORDER_MARK, csvLine, type Cell } from './csv';

const CSV_COLUMNS: Record<string, (entry: HistoryEntry) => Cell> = {
  finishedAt: ({ finishedAt }) => new Date(finishedAt).toISOString(),
  status: ({ status }) => status,
  account: ({ accountName }) => accountName,
  bucket: ({ bucket }) => bucket,
  key: ({ key }) => key,
  path: ({ path }) => path,
  size: ({ size }) => size,
  versionId: ({ receipt }) => receipt?.versionId,
  etag: ({ receipt }) => receipt?.etag,
  crc64: ({ receipt }) => receipt?.crc64,
  verified: ({ receipt }) => receipt?.verified.join(' '),
  encryption: ({ receipt }) => receipt?.encryption?.algorithm ?? (receipt?.encryption?.customerAlgorithm && 'SSE-C'),
  kmsKeyId: ({ receipt }) => receipt?.encryption?.kmsKeyId,
  storageClass: ({ receipt }) => receipt?.storageClass,
  expiration: ({ receipt }) => receipt?.expiration,
  location: ({ receipt }) => receipt?.location,
  url: ({ receipt }) => receipt?.url,
  requestId: ({ receipt, failure }) => receipt?.requestId ?? failure?.requestId,
  hostId: ({ receipt }) => receipt?.hostId,
  warnings: ({ warnings }) => warnings.map((warning) => say(warning)).join(' '),
  errorCode: ({ failure }) => failure?.code,
  errorMessage: ({ failure }) => failure && say(failure.message),
  options: ({ options }) => JSON.stringify(options),
};

/** The fields of `hoist upload --json`, and the rest of the receipt. */
function jsonLine(entry: HistoryEntry): string {
  const { id, accountName: account, bucket, key, path, size, status, receipt, failure, options } = entry;
  const line = {
    id,
    kind: entry.kind,
    finishedAt: new Date(entry.finishedAt).toISOString(),
    account,
    bucket,
    key,
    path,
    size,
    ...receipt,
    httpStatus: receipt?.status,
    status,
    verified: receipt?.verified ?? [],
    missingOptions: entry.missingOptions ?? [],
    warnings: entry.warnings.map((warning) => say(warning)),
    error: failure && { code: failure.code, message: say(failure.message), requestId: failure.requestId },
    options,
  };
  return `${JSON.stringify(line)}\n`;
}

/** The export's text, a batch at a time. */
export async function* exportText(
  batches: AsyncIterable<HistoryEntry[]>,
  format: ExportFormat,
): AsyncGenerator<string> {
  const columns = Object.values(CSV_COLUMNS);
  const lineOf = format === 'csv' ? (entry: HistoryEntry) => csvLine(columns.map((cell) => cell(entry))) : jsonLine;
  if (format === 'csv') yield BYTE_ORDER_MARK + csvLine(Object.keys(CSV_COLUMNS));
  for await (const batch of batches) yield batch.map(lineOf).join('');
}

/** Says how many entries it wrote. An export that fails or is stopped leaves what was at the path. */
export async function exportToFile(
  batches: AsyncIterable<HistoryEntry[]>,
  format: ExportFormat,
  path: string,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: (done: number) => void } = {},
): Promise<number> {
  let done = 0;
  async function* counted(): AsyncGenerator<HistoryEntry[]> {
    for await (const batch of batches) {
      yield batch;
      done += batch.length;
      onProgress?.(done);
    }
  }
  await replaceFile(path, exportText(counted(), format), { signal });
  return done;
}
