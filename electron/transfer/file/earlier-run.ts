import { message } from '../../model/messages';
import type { Outcome } from '../../model/receipt';
import { outcomeOf } from '../../store/queue';
import { isRepeated } from '../../store/results';
import type { Job } from './job';
import { look } from './stored-object';

export function repeated(outcome: Outcome): Outcome {
  return isRepeated(outcome) ? outcome : { ...outcome, warnings: [...outcome.warnings, message('resume.earlierRun')] };
}

/** The outcome of an earlier run that stored this very file, unless the bucket shows that its object has since gone. */
export async function stillStored(job: Job): Promise<Outcome | undefined> {
  const { transfer, source } = job;
  const outcome = outcomeOf(transfer.row);
  if (!outcome?.receipt || transfer.row.fingerprint !== source.fingerprint) return undefined;
  const { etag, versionId } = outcome.receipt;
  const head = await transfer.retrying(() => look(job));
  if (typeof head === 'string') return head === 'denied' ? repeated(outcome) : undefined;
  const isSame =
    head.etag?.toLowerCase() === etag?.toLowerCase() && (versionId === undefined || head.versionId === versionId);
  return isSame ? repeated(outcome) : undefined;
}
