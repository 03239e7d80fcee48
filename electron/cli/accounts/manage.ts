import { AccountEditor } from '../../accounts/editor';
import { draftOf } from '../../model/accounts/draft';
import { hasCode } from '../../model/failure';
import { message, say } from '../../model/messages';
import { withTestResult } from '../../model/settings';
import { pendingInWindow } from '../../store/task-reader';
import { describeFailure, EXIT, orUsageError, type Session } from '../session';
import { printable, table } from '../table';
import { cellsOf, HEADINGS, lineOf } from './describe';

export function list(session: Session, { json }: { json?: boolean }): void {
  const lines = session.hoist().accounts.list().map(draftOf).map(lineOf);
  if (json) for (const line of lines) session.print(JSON.stringify(line));
  else if (lines.length > 0) session.print(table([HEADINGS, ...lines.map(cellsOf)]));
  else
    session.print('No accounts yet. Use "hoist accounts add" or "hoist accounts import", or try --account practice.');
}

export async function test(session: Session, name: string, flags: { bucket?: string; json?: boolean }): Promise<void> {
  const { accounts, local } = session.hoist();
  const account = orUsageError(() => accounts.find(name));
  const result = await new AccountEditor(accounts).testAccount({
    ...account,
    defaultBucket: flags.bucket ?? account.defaultBucket,
  });
  const { works, cause, failure, buckets } = result;
  const verdict = say(result.message);
  const warnings = result.warnings.map((warning) => say(warning));
  if (!flags.bucket) local.settings.update(withTestResult(local.settings.get(), account.id, works));
  if (!works) session.exitCode = EXIT.failed;

  if (flags.json) {
    const error = failure && { code: failure.code, message: say(failure.message), requestId: failure.requestId };
    session.print(JSON.stringify({ name: account.name, works, cause, message: verdict, warnings, buckets, error }));
  } else if (failure) {
    session.printError(`hoist: ${verdict}. ${describeFailure(failure)}`);
  } else {
    for (const line of [verdict, ...warnings]) session.print(printable(line));
  }
}

export async function remove(session: Session, name: string, flags: { leaveKeys?: boolean }): Promise<void> {
  const { accounts, local } = session.hoist();
  const account = orUsageError(() => accounts.find(name));
  const count = await pendingInWindow(local.database, account.id);
  try {
    await accounts.remove(account.id, { leaveSecrets: flags.leaveKeys });
  } catch (error) {
    if (hasCode(error, 'KeychainUnavailable'))
      session.printError('hoist: Nothing was removed; --leave-keys removes it anyway.');
    throw error;
  }
  session.print(printable(`Removed ${account.name}.`));
  if (count > 0) session.print(say(message('accountForm.remove.waiting', { count })));
}
