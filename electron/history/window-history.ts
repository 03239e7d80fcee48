import type { Refused } from '../model/buckets';
import { failureOf, refusal } from '../model/failure';
import type { ExportFormat, Finding, HistoryFilter, UploadOfKey, VerifyReport } from '../model/history';
import { STANDARD_INPUT } from '../model/job';
import { message } from '../model/messages';
import type { Page } from '../model/objects';
import type { HistoryEntry } from '../model/receipt';
import { HistoryTable } from '../store/history';
import { exportToFile } from './export';
import { placementOf, type Placement } from './upload-again';
import { verify, type VerifySources } from './verify';

const PAGE_SIZE = 200;
const MOST_FINDINGS = 10_000;
const MOST_UPLOADS_OF_A_KEY = 5_000;
const REPORT_EVERY_MS = 100;

/** The history as the window uses it: one search, one count and one long task at a time. */
export class WindowHistory {
  private readonly history: HistoryTable;
  private readonly running: Partial<Record<'search' | 'count' | 'task', AbortController>> = {};
  private reportedAt = 0;

  constructor(
    private readonly parts: VerifySources,
    private readonly onProgress: (done: number) => void,
  ) {
    this.history = new HistoryTable(parts.local.database);
  }

  async search(filter: HistoryFilter, next?: string): Promise<Page<HistoryEntry>> {
    const before = next === undefined ? undefined : Number(next);
    const items = await this.history.find(filter, PAGE_SIZE, { before, signal: this.begin('search') });
    return { items, next: items[PAGE_SIZE - 1]?.id.toString() };
  }

  count(filter: HistoryFilter): Promise<number> {
    return this.history.count(filter, this.begin('count'));
  }

  async accounts(): Promise<{ id: string; name: string }[]> {
    const named = await this.history.accounts();
    return named.map(({ id, name }) => ({ id, name: this.parts.accounts.get(id)?.name ?? name }));
  }

  async uploadsOf({
    accountId,
    bucket,
    key,
  }: Pick<HistoryEntry, 'accountId' | 'bucket' | 'key'>): Promise<UploadOfKey[]> {
    const filter: HistoryFilter = { accountIds: [accountId], bucket, key, status: 'uploaded' };
    const entries = await this.history.find(filter, MOST_UPLOADS_OF_A_KEY);
    return entries.map(({ id, finishedAt, receipt }) => ({
      id,
      finishedAt,
      versionId: receipt?.versionId,
      etag: receipt?.etag,
      requestId: receipt?.requestId,
    }));
  }

  async export(
    filter: HistoryFilter,
    format: ExportFormat,
    path: string,
  ): Promise<{ path: string; count: number } | null> {
    const signal = this.begin('task');
    try {
      const batches = this.history.batches(filter, { signal });
      return { path, count: await exportToFile(batches, format, path, { signal, onProgress: this.report }) };
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }

  async verify(filter: HistoryFilter): Promise<VerifyReport> {
    const signal = this.begin('task');
    const findings: Finding[] = [];
    let done = 0;
    const note = (finding: Finding): void => {
      const isFault = finding.result !== 'same' && finding.result !== 'superseded';
      if (isFault && findings.length < MOST_FINDINGS) findings.push(finding);
      this.report(++done);
    };
    const counts = await verify(this.parts, this.history.batches(filter, { signal }), note, signal);
    return { counts, findings: findings.sort((a, b) => b.id - a.id), wasStopped: signal.aborted };
  }

  clear(filter: HistoryFilter): Promise<number> {
    return this.history.clear(filter, this.begin('task'), this.report);
  }

  stop(): void {
    this.running.task?.abort();
  }

  async uploadAgain(ids: number[], queue: (path: string, placement: Placement) => unknown): Promise<Refused[]> {
    const refused: Refused[] = [];
    for (const entry of (await this.history.find({ ids }, ids.length)).reverse()) {
      try {
        if (entry.path === STANDARD_INPUT) throw refusal('InputConsumed', message('stream.readOnce'));
        await queue(entry.path, await placementOf(entry, this.parts.accounts));
      } catch (error) {
        refused.push({ index: ids.indexOf(entry.id), key: entry.key, failure: failureOf(error) });
      }
    }
    return refused;
  }

  /** Ends the last job of this kind. */
  private begin(kind: keyof WindowHistory['running']): AbortSignal {
    this.running[kind]?.abort();
    return (this.running[kind] = new AbortController()).signal;
  }

  private readonly report = (done: number): void => {
    if (performance.now() - this.reportedAt < REPORT_EVERY_MS) return;
    this.reportedAt = performance.now();
    this.onProgress(done);
  };
}
