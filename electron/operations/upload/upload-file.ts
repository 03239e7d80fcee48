import { hasCode, isRefusal } from '../../model/failure';
import type { Outcome, Receipt } from '../../model/receipt';
import { StoredWrongly } from '../../protocol/calls/uploading';
import { prepareForSync } from '../sync/upload';
import type { TaskContext } from '../task-context';
import { isOfSync } from '../../store/task-record';
import { missingFromReply, missingOnReadBack, restoreDroppedOptions } from './dropped-options';
import { stillStored } from './earlier-run';
import { recordFailedObject } from './failed-object';
import { correctKeyMd5 } from './key-md5';
import { FeatureTrial } from './feature-trial';
import { lookAlikeWarnings } from './look-alike';
import { findLanded } from './lost-reply';
import { sendInParts } from './multipart';
import { isSkipReason, OverwritePolicy } from './overwrite';
import { prepare, type PreparedUpload } from './prepare';
import { readBack } from './read-back';
import { noteStripping } from './stripping';
import { sendWhole } from './whole';

/** Completes the checks of an object that the store has taken, and of its options. */
async function conclude(
  prepared: PreparedUpload,
  overwrite: OverwritePolicy,
  stored: Receipt,
  trial?: FeatureTrial,
): Promise<Outcome> {
  const { context, client, upload } = prepared;
  const receipt = noteStripping(prepared, stored.verified.length > 0 ? stored : await readBack(prepared, stored));
  let missing = missingFromReply(upload.options, receipt);
  try {
    if (context.inParts) missing.push(...(await restoreDroppedOptions(prepared, receipt)));
  } catch (error) {
    // If the store has no locks at all, the other files must be held.
    if (hasCode(error, 'LockNotSet')) await trial?.judge(receipt, missing);
    throw error;
  }
  if (trial) missing = await trial.judge(receipt, missing);
  const toReadBack = overwrite.differingOptions.filter((name) => !missing.some(({ names }) => names.includes(name)));
  if (toReadBack.length > 0) missing.push(...(await missingOnReadBack(prepared, receipt, toReadBack)));
  overwrite.addWarnings(receipt);
  context.dependencies.local.failedObjects.remove(() => client.objectUrl(upload));
  if (missing.length === 0) return { status: 'uploaded', receipt, warnings: context.warnings };
  const warnings = [...missing.map(({ warning }) => warning), ...context.warnings];
  return { status: 'uploaded', receipt, warnings, missingOptions: missing.flatMap(({ names }) => names) };
}

/** The trial covers the task's own options, and so not the content type that Hoist guessed. */
export function trialOf(prepared: PreparedUpload): FeatureTrial | undefined {
  const { dependencies, task } = prepared.context;
  return FeatureTrial.of(prepared, dependencies.local.shared.optionSet(task.optionSetId).values);
}

/** Runs `send` as the overwrite rule allows, unless an earlier try has `landed`, and checks what the store then holds. */
export async function writeAndProve(
  prepared: PreparedUpload,
  overwrite: OverwritePolicy,
  send: () => Promise<Receipt>,
  landed?: Receipt,
): Promise<Outcome | 'conflict'> {
  const trial = trialOf(prepared);
  try {
    const receipt = landed ?? (await overwrite.write(send, trial));
    if (isSkipReason(receipt)) return receipt;
    prepared.created ??= receipt;
    return await conclude(prepared, overwrite, receipt, trial);
  } catch (error) {
    if (error instanceof StoredWrongly) prepared.created = error.reply;
    if (prepared.created && isRefusal(error)) await recordFailedObject(prepared, prepared.created);
    throw error;
  } finally {
    trial?.release();
  }
}

/** Takes one task from its file to its outcome. Rejects if it fails or is stopped. */
export async function uploadFile(context: TaskContext): Promise<Outcome | 'conflict'> {
  const prepared = await prepare(context);
  if (context.task.keyMd5) await correctKeyMd5(prepared);
  const endedEarly = isOfSync(context.task) && (await prepareForSync(prepared));
  if (endedEarly) return endedEarly;
  const earlier = context.task.outcome ? await stillStored(prepared) : undefined;
  if (earlier) return earlier;
  for (const warning of lookAlikeWarnings(context.dependencies, context.task)) context.warn(warning);
  const overwrite = new OverwritePolicy(prepared);
  const landed = context.uncertainSince === undefined ? undefined : await context.retrying(() => findLanded(prepared));
  const send = (): Promise<Receipt> => (context.inParts ? sendInParts(prepared) : sendWhole(prepared));
  return writeAndProve(prepared, overwrite, send, landed);
}
