import { hasCode } from '../../model/failure';
import type { Outcome, Receipt } from '../../model/receipt';
import { restoreDroppedOptions } from './dropped-options';
import { stillStored } from './earlier-run';
import { prepare } from './job';
import { findLanded } from './lost-reply';
import { sendInParts } from './multipart';
import { OverwritePolicy } from './overwrite';
import { optionWarnings } from './proof';
import type { Transfer } from './transfer';
import { sendWhole } from './whole';

/** Takes one row from its file to its outcome. Rejects if it fails or is stopped. */
export async function uploadFile(transfer: Transfer): Promise<Outcome | 'conflict'> {
  const job = await prepare(transfer);
  const earlier = transfer.row.outcome ? await stillStored(job) : undefined;
  if (earlier) return earlier;
  const overwrite = new OverwritePolicy(job);
  let receipt: Receipt | undefined;
  if (transfer.uncertainSince !== undefined) receipt = await transfer.retrying(() => findLanded(job));

  while (!receipt) {
    const standstill = await overwrite.clearTheWay();
    if (standstill === 'conflict') return standstill;
    if (standstill) return { status: 'skipped', failure: standstill.skipped, warnings: [] };
    try {
      receipt = await (transfer.inParts ? sendInParts(job) : sendWhole(job));
    } catch (error) {
      if (!overwrite.protects || !hasCode(error, 'ObjectExists')) throw error;
      overwrite.noteRefusal();
    }
  }
  if (transfer.inParts) await restoreDroppedOptions(job, receipt);
  overwrite.addWarnings(receipt);
  return {
    status: 'uploaded',
    receipt,
    warnings: [...optionWarnings(job.upload.options, receipt), ...transfer.warnings],
  };
}
