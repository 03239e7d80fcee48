import { hasCode } from '../../model/failure';
import { message } from '../../model/messages';
import type { Receipt } from '../../model/receipt';
import { LARGE_FILE_BYTES } from '../../store/queue';
import { rangeOf } from '../disk/disk';
import { wholeDigest, type Job } from './job';
import { createOnce } from './lost-reply';
import { startOver } from './multipart-session';
import { checkBody, mismatch } from './proof';
import { compareContent, completedBy, look } from './stored-object';

/** For a reply with nothing to check, such as Ceph's to a form: asks the store what it now holds. */
async function checkAfterwards(job: Job, receipt: Receipt): Promise<Receipt> {
  const head = await look(job, receipt.versionId);
  const check =
    head === 'absent' ? 'different' : typeof head === 'string' ? 'unknown' : await compareContent(job, head);
  if (check === 'different') throw mismatch('ContentMismatch', message('proof.readBackMismatch'), receipt);
  if (check !== 'unknown' && typeof head !== 'string') return { ...completedBy(receipt, head), verified: [check] };
  job.transfer.warn(message('proof.unchecked'));
  return receipt;
}

/** Sends a file in one PUT or POST. */
export async function sendWhole(job: Job): Promise<Receipt> {
  const { transfer, client, source, upload } = job;
  const begun = transfer.row.hasParts ? transfer.route.facilities.store.multiparts.ofRow(transfer.row.id) : undefined;
  if (begun) startOver(job, begun);
  const digest = source.digest ?? (await wholeDigest(job));
  const payload = { range: rangeOf(source), md5: digest.md5, content: source.content };
  const receipt = await createOnce(
    job,
    async () => {
      const reply = await transfer.send(source.size > LARGE_FILE_BYTES ? 'part' : 'file', payload, (body) =>
        transfer.creating(() => client.putObject(upload, body, transfer.signal)),
      );
      const verified = checkBody(client.provider, upload.options, reply, digest);
      if (client.checksMd5(upload)) verified.unshift('content-md5');
      return Object.assign(reply, { verified });
    },
    (error) => hasCode(error, 'ObjectExists'),
  );
  transfer.confirmedBytes = source.size;
  return receipt.verified.length > 0 ? receipt : transfer.retrying(() => checkAfterwards(job, receipt));
}
