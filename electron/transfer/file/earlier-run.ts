import { message } from '../../model/messages';
import type { Outcome } from '../../model/receipt';
import { outcomeOf, type RowRecord } from '../../store/queue';
import { isRepeated } from '../../store/results';
import type { Job } from './job';
import { look } from './stored-object';

const DAY_MS = 86_400_000;
/** Keys that may not look must take an earlier run's word, but not for ever. */
const TRUSTED_IF_DENIED_MS = 7 * DAY_MS;

function ageOf({ finishedAt }: RowRecord): number {
  return Date.now() - (finishedAt ?? 0);
}

/** Whether an interrupted run stored this row so lately that a resume need not ask the bucket. */
export function isFreshlyStored(row: RowRecord): boolean {
  return row.state === 'uploaded' && ageOf(row) < DAY_MS;
}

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
  if (head === 'denied' && ageOf(transfer.row) < TRUSTED_IF_DENIED_MS) return repeated(outcome);
  if (typeof head === 'string') return undefined;
  const isSame =
    head.etag?.toLowerCase() === etag?.toLowerCase() && (versionId === undefined || head.versionId === versionId);
  return isSame ? repeated(outcome) : undefined;
}
