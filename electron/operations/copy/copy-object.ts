import { hasCode, HoistError, isRefusal, refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { changeForKey, namesChangedBy } from '../../model/options/change';
import { checkFile } from '../../model/options/check';
import type { OptionName } from '../../model/options/schema';
import { namingOptions, type Outcome, type Receipt } from '../../model/receipt';
import { resolveKey } from '../inspect-object';
import type { TaskContext } from '../task-context';
import { FeatureTrial } from '../upload/feature-trial';
import { findLanded } from '../upload/lost-reply';
import { isSkipReason, OverwritePolicy, type SkipReason } from '../upload/overwrite';
import { refuseProblems } from '../upload/prepare';
import { compareContent, headOf, receiptOf } from '../upload/stored-object';
import { carryOptions } from './carry-options';
import { finishedEarlier, findEarlierCopy, noteCopy } from './earlier-copy';
import { failTaskOnly, headNow, isSameWrite, readOriginal, type Original } from './original';
import { readBack } from './read-back';
import { prepareCopy, writeCopy, type PreparedCopy } from './write-copy';

/** Even a plain copy is not stored with less protection than its original, unless the person allows it. */
const PROTECTIONS: OptionName[] = ['sse', 'sseKmsKeyId', 'customerKey'];

/** The key as a store may take it that keeps objects as files, on a disk that ignores letter case and Unicode form. */
const foldKey = (key: string): string => resolveKey(key).normalize().toLowerCase();

/**
 * Two accounts can reach one bucket by different addresses, and a store can take two spellings for one key. A move would
 * then delete the only object.
 */
async function requireOtherObject(copy: PreparedCopy): Promise<void> {
  const { context, upload, original } = copy;
  const { key } = original.pinned;
  if (foldKey(key) !== foldKey(upload.key) || original.pinned.bucket !== upload.bucket) return;
  const found = await context.retrying(() => headOf(copy));
  if (typeof found !== 'string' && isSameWrite(found, original.head))
    throw refusal('SameObject', message(key === upload.key ? 'copy.maybeItself' : 'support.sameKey'));
}

/** Deletes the original if it is still the very object that was copied. */
async function deleteOriginal(context: TaskContext, original: Original): Promise<void> {
  const { client, pinned, head } = original;
  try {
    await context.retrying(async () => {
      const now = await headNow(original, context.signal);
      if (!now) return;
      if (!isSameWrite(now, head)) throw refusal('ObjectChanged', message('copy.originalChanged'));
      await context.request(() => client.deleteObject(pinned, context.signal).catch(failTaskOnly));
    });
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const text = message(hasCode(error, 'ObjectChanged') ? 'copy.originalChanged' : 'copy.originalKept');
    throw new HoistError({ ...error.failure, message: text });
  }
}

/** Writes the copy as the overwrite rule allows, unless a try whose reply was lost has done so. */
async function writeIfAllowed(copy: PreparedCopy, trial?: FeatureTrial): Promise<Receipt | SkipReason> {
  const { context } = copy;
  const overwrite = new OverwritePolicy(copy);
  const landed = context.uncertainSince === undefined ? undefined : await context.retrying(() => findLanded(copy));
  const placed = landed ?? (await overwrite.write(() => writeCopy(copy), trial));
  if (placed === 'conflict') return placed;
  if (!isSkipReason(placed)) {
    await trial?.judge(placed, []);
    overwrite.addWarnings(placed);
  } else if (context.task.kind === 'move' && placed.failure?.code === 'Unchanged') {
    // The destination is the same already, so only the deletion is left.
    const head = await context.retrying(() => headOf(copy));
    if (typeof head !== 'string') {
      const check = await context.retrying(() => compareContent(copy, head));
      if (check !== 'different' && check !== 'unknown') return receiptOf(head, check);
    }
  }
  return placed;
}

/** Copies one object. A move then deletes the original, once the copy's bytes and options have been read back. */
export async function copyObject(context: TaskContext): Promise<Outcome | 'conflict'> {
  const { task, access, dependencies } = context;
  const isMove = task.kind === 'move';
  context.fingerprint = task.fingerprint ?? undefined;
  let original: Original;
  try {
    original = await readOriginal(context);
  } catch (error) {
    const earlier = isMove && hasCode(error, 'NoSuchKey') ? await finishedEarlier(context) : undefined;
    if (earlier) return earlier;
    throw error;
  }

  const { account } = await access.client();
  const change = changeForKey(dependencies.local.shared.optionSet(task.optionSetId), task.key);
  const { provider } = original.client;
  const { options, lost } = carryOptions({ ...original, provider }, change, account, dependencies.customerKeys);
  if (!original.allowsLoss && lost.some((name) => isMove || PROTECTIONS.includes(name)))
    throw refusal('OptionsWouldBeLost', namingOptions('copy.wouldLose', lost));
  const isFolderMarker = task.key.endsWith('/') && original.pinned.key.endsWith('/');
  if (!isFolderMarker) refuseProblems(checkFile(account, options, { key: task.key, size: context.size }));
  // Folders merge, so an empty marker that is there already is no conflict.
  const ifExists = isFolderMarker && context.size === 0 ? undefined : change.values.ifExists;
  const copy = await prepareCopy(context, original, { ...options, ...(ifExists && { ifExists }) });
  if (isMove) await requireOtherObject(copy);

  const changed = namesChangedBy(change);
  const earlier = await findEarlierCopy(copy);
  let found = earlier && (await readBack(copy, earlier, changed));
  if (!found || (found.missing.length > 0 && !original.allowsLoss)) {
    // Only the key needs a first-use check, since every copy's options are read back.
    const trial = FeatureTrial.of(copy, {});
    const placed = await writeIfAllowed(copy, trial).finally(() => trial?.release());
    if (isSkipReason(placed)) return placed;
    found = await readBack(copy, placed, changed);
    noteCopy(copy, found.receipt);
  }

  if (isMove) {
    if (found.missing.length > 0 && !original.allowsLoss)
      throw refusal('OptionsNotKept', namingOptions('copy.notKept', found.missing));
    await deleteOriginal(context, original);
  }
  return doneWith(context, isMove ? 'moved' : 'copied', found.receipt, [...lost, ...found.missing]);
}

export function doneWith(
  context: TaskContext,
  status: Outcome['status'],
  receipt: Receipt,
  missing: OptionName[],
): Outcome {
  const missingOptions = missing.length > 0 ? [...new Set(missing)] : undefined;
  if (missingOptions) context.warn(namingOptions('copy.without', missingOptions));
  return { status, receipt, warnings: context.warnings, missingOptions };
}
