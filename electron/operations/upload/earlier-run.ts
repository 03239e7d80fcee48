import { sameEtag } from '../../model/history';
import { message } from '../../model/messages';
import type { ObjectHead } from '../../model/objects';
import { namingOptions, type Outcome } from '../../model/receipt';
import { outcomeOf } from '../../store/task-record';
import { compareOptions, wasChosen } from '../compare-options';
import { protects } from './overwrite';
import type { PreparedUpload } from './prepare';
import { compareContent, headOf, isSameVersion, receiptOf, toCompare } from './stored-object';
import { noteStripping } from './stripping';

/** Whether these keys earned the receipt, for the file as it is and for the object that is there. */
function receiptHolds({ context, source }: PreparedUpload, { receipt }: Outcome, head: ObjectHead): boolean {
  const { task } = context;
  return (
    task.signedBy === context.access.signedBy &&
    task.fingerprint === source.fingerprint &&
    head.size === source.size &&
    !!receipt?.etag &&
    sameEtag(receipt.etag, head.etag) &&
    isSameVersion(receipt.versionId, head)
  );
}

async function confirm(prepared: PreparedUpload, earlier: Outcome): Promise<Outcome | undefined> {
  const head = await headOf(prepared);
  if (head === 'denied') prepared.context.warn(message('resume.unconfirmed'));
  if (typeof head === 'string') return undefined;
  const compared = toCompare(prepared, head);
  const { differing, unread } = await compareOptions(compared);

  if (receiptHolds(prepared, earlier, head)) {
    // Without the history, nothing shows that an unread option was chosen alike in the earlier run.
    const isKnown = unread.length === 0 || compared.storedWith() !== undefined;
    const missing = earlier.missingOptions ?? [];
    // An option that did not land is worth another try, unless the rule would skip the file or store it twice.
    const standsAsReported =
      differing.every((name) => missing.includes(name)) && protects(prepared.upload.options.ifExists);
    if (isKnown && (differing.length === 0 || standsAsReported)) return { ...earlier, repeated: true };
  }
  if (differing.length > 0 || unread.some((name) => wasChosen(compared.chosen, name))) return undefined;
  const check = await compareContent(prepared, head);
  if (check === 'different' || check === 'unknown') return undefined;
  const warnings = [message('resume.foundStored')];
  if (unread.length > 0) warnings.push(namingOptions('overwrite.uncompared', unread));
  return { status: 'uploaded', receipt: noteStripping(prepared, receiptOf(head, check)), warnings };
}

/**
 * The outcome of a file that an earlier run stored, if the store shows now that it holds the file with the chosen options.
 * The earlier receipt is repeated only to the keys and endpoint that earned it; others get a new one by comparing.
 */
export async function stillStored(prepared: PreparedUpload): Promise<Outcome | undefined> {
  const earlier = outcomeOf(prepared.context.task);
  return earlier?.receipt && prepared.context.retrying(() => confirm(prepared, earlier));
}
