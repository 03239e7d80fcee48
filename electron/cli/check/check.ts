import { message, say } from '../../model/messages';
import { explanationOf, featureName, type CheckResult, type CheckRow } from '../../model/support';
import { checkStore } from '../../operations/check/check-store';
import { accountFor, parseTarget, type PlaceFlags } from '../place';
import { asUsageError, describeFailure, EXIT, type Session } from '../session';
import { onStopSignal } from '../stop-signal';
import { printable, table } from '../table';

export interface CheckFlags extends PlaceFlags {
  sseKmsKeyId?: string;
  json?: boolean;
}

function jsonOf({ verdict, note, failure }: CheckResult): object {
  const error = failure && {
    code: failure.code,
    message: say(failure.message),
    detail: failure.detail,
    requestId: failure.requestId,
  };
  return { works: verdict === 'unknown' ? null : verdict === 'works', result: verdict, note: note && say(note), error };
}

function jsonLine(row: CheckRow): string {
  const { feature, post, multipart } = row;
  return JSON.stringify({
    feature,
    ...jsonOf(row),
    post: post && jsonOf(post),
    multipart: multipart && jsonOf(multipart),
  });
}

function cellsOf(row: CheckRow): string[] {
  const why = explanationOf(row) ?? '';
  const verdicts = [row, row.post, row.multipart].map((result) =>
    result ? say(message('storeCheck.verdict', { verdict: result.verdict })) : '',
  );
  return [say(featureName(row.feature)), ...verdicts, typeof why === 'string' ? why : say(why)];
}

export async function check(session: Session, url: string, flags: CheckFlags): Promise<void> {
  const target = parseTarget(url);
  const hoist = session.hoist();
  const account = await accountFor(hoist, flags, target).catch(asUsageError);
  const client = await hoist.accounts.client(account.id);

  // A second signal ends the process at once, as usual.
  const stopping = new AbortController();
  const stopListening = onStopSignal(() => {
    session.printError('Stopping. The test objects are being removed.');
    stopping.abort();
  });
  const settings = { signal: stopping.signal, kmsKeyId: flags.sseKmsKeyId };
  const { rows, leftBehind, wasStopped } = await checkStore(client, hoist.local.support, target, settings).finally(
    stopListening,
  );

  if (flags.json) for (const row of rows) session.print(jsonLine(row));
  else if (rows.length > 0)
    session.print(table([['FEATURE', 'WORKS', 'BY FORM', 'IN PARTS', 'NOTE'], ...rows.map(cellsOf)]));
  if (leftBehind.length > 0)
    session.printError(`hoist: ${say(message('storeCheck.leftBehind', { count: leftBehind.length }))}`);
  for (const { key, versionId, uploadId, failure } of leftBehind) {
    const which = uploadId ? ` (upload ${uploadId})` : versionId ? ` (version ${versionId})` : '';
    session.printError(`  ${printable(key + which)}${failure ? `: ${describeFailure(failure)}` : ''}`);
  }
  if (leftBehind.length > 0 || wasStopped) session.exitCode = EXIT.failed;
}
