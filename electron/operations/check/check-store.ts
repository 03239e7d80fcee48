import { inParallel } from '../../flow/in-parallel';
import { withRetry } from '../../flow/retry';
import type { Destination } from '../../model/account';
import type { CheckReport, CheckResult, CheckRow, UploadMethod } from '../../model/support';
import type { StoreClient } from '../../protocol/types';
import type { SupportTable } from '../../store/support';
import { probesFor, resultOfError, type Probe, type ProbeResult } from './probes';
import { ScratchArea } from './scratch-area';

export interface CheckSettings {
  /** Stops the check, which still cleans up. */
  signal: AbortSignal;
  kmsKeyId?: string;
}

const OTHER_METHODS = ['post', 'multipart'] as const;

/** What a check has seen replaces what was known. */
function remember(support: SupportTable, accountId: string, results: ProbeResult[]): void {
  const findings = results.flatMap(({ seen, verdict }) =>
    seen ? [{ feature: seen, works: verdict === 'works' }] : [],
  );
  for (const { feature } of findings) {
    support.forget(accountId, feature.name, feature.method);
    if (feature.name === 'sse') support.forget(accountId, 'sseKmsKeyId', feature.method);
  }
  for (const { feature, works } of findings) support.note(accountId, feature, works);
}

async function tryFeatures(
  area: ScratchArea,
  support: SupportTable,
  { signal, kmsKeyId }: CheckSettings,
): Promise<CheckRow[]> {
  const { account, provider } = area.client;
  const tryUpload = async (method: UploadMethod): Promise<CheckResult> => {
    await withRetry(() => area.store(method, area.upload(method)));
    return { verdict: 'works' };
  };
  const uploads: CheckRow = { feature: 'upload', ...(await tryUpload('put')) };
  for (const method of OTHER_METHODS) {
    if (method === 'multipart' || provider.methods.includes(method))
      uploads[method] = await tryUpload(method).catch(resultOfError);
  }

  const results: ProbeResult[] = [];
  const run = async (probe: Probe, method: UploadMethod): Promise<CheckResult> => {
    const result: ProbeResult = await probe.run(method).catch(resultOfError);
    results.push(result);
    return { verdict: result.verdict, note: result.note, failure: result.failure };
  };
  const rows = await inParallel(probesFor(area, area.upload('put'), kmsKeyId), async (probe) => {
    if (signal.aborted) return [];
    const row: CheckRow = { feature: probe.feature, ...(await run(probe, 'put')) };
    for (const method of OTHER_METHODS) {
      if (!signal.aborted && uploads[method]?.verdict === 'works' && probe.alsoBy(method))
        row[method] = await run(probe, method);
    }
    return [row];
  });
  remember(support, account.id, results);
  return [uploads, ...rows.flat()];
}

/**
 * Tries each feature with tiny objects in a new folder under the destination, and removes them again.
 * Rejects if nothing can be stored there, or if it is plain beforehand that nothing could be removed.
 */
export async function checkStore(
  client: StoreClient,
  support: SupportTable,
  { bucket, prefix }: Omit<Destination, 'accountId'>,
  settings: CheckSettings,
): Promise<CheckReport> {
  const area = new ScratchArea(client, bucket, prefix);
  await area.open();
  const report: CheckReport = { prefix: area.prefix, rows: [], wasStopped: false, leftBehind: [] };
  try {
    // One object is stored and removed first, so that only it is left if a rule of the bucket forbids deleting.
    await withRetry(() => area.store('put', area.upload('first')));
    report.leftBehind = await area.empty();
    if (report.leftBehind.length > 0) return report;
    report.rows = await tryFeatures(area, support, settings);
  } catch (error) {
    report.leftBehind = await area.empty();
    if (report.leftBehind.length === 0) throw error;
    return report;
  }
  return { ...report, leftBehind: await area.empty(), wasStopped: settings.signal.aborted };
}
