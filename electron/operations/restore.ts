import { archiveState, checkRestore, DEFAULT_RESTORE_DAYS, restoreTerms } from '../model/archive';
import { hasCode, isRefusal, refusal } from '../model/failure';
import type { ArchivedObject } from '../model/job';
import { message } from '../model/messages';
import { skippedWith, type Outcome } from '../model/receipt';
import { sourceOf } from '../store/task-record';
import type { TaskContext } from './task-context';

/** Asks the store to restore one archived object. The task ends when the store has taken that on. */
export async function restoreObject(context: TaskContext): Promise<Outcome> {
  const { access, signal } = context;
  const { key, versionId, storageClass: listedClass, ...choice }: ArchivedObject = sourceOf(context.task);
  const address = { bucket: access.destination.bucket, key, versionId };
  const client = await access.client();
  const { provider } = client;
  const ask = <Result>(request: () => Promise<Result>): Promise<Result> =>
    context.retrying(() => context.request(request));
  const notArchived = skippedWith('NotArchived', message('restore.notArchived'));

  // A restore needs neither the right to read the object nor its SSE-C key.
  const head = await ask(() => client.headObject(address, signal)).catch((error: unknown) => {
    if (!isRefusal(error)) throw error;
    return null;
  });
  if (head === undefined) throw refusal('NoSuchKey', message('bucket.noSuchObject', { key }));
  if (head) context.size = head.size;
  const state = head && archiveState(provider, head).state;
  if (state === 'readable') return notArchived;
  if (state === 'restoring') return { status: 'restoring', warnings: [message('restore.underWay')] };

  const terms = restoreTerms(provider, head?.storageClass ?? listedClass);
  if (!terms) throw refusal('NotImplemented', message('restore.notOffered', { provider: provider.name }));
  const problem = checkRestore(terms, choice);
  if (problem) throw refusal('InvalidArgument', problem);
  const days = terms.maxDays === undefined ? undefined : (choice.days ?? DEFAULT_RESTORE_DAYS);
  const tier = terms.tiers.length > 0 ? choice.tier : undefined;
  try {
    const answer = await ask(() => client.restoreObject(address, { days, tier }, signal));
    // Some stores answer 200, as for an object that is restored already, when they have only begun.
    return { status: answer === 'restored' && state !== 'archived' ? 'restored' : 'restoring', warnings: [] };
  } catch (error) {
    if (!head && hasCode(error, 'InvalidObjectState')) return notArchived;
    throw error;
  }
}
