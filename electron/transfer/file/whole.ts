import { hasCode } from '../../model/failure';
import { message } from '../../model/messages';
import type { Check, Receipt } from '../../model/receipt';
import { LARGE_FILE_BYTES } from '../../store/queue';
import { rangeOf } from '../disk/disk';
import { wholeDigest, type Job } from './job';
import { createOnce } from './lost-reply';
import { checkBody, mismatch } from './proof';
import { readsBackAlike } from './stored-object';

/** Sends a file in one PUT or POST. */
export async function sendWhole(job: Job): Promise<Receipt> {
  const { transfer, client, source, upload } = job;
  const digest = source.digest ?? (await wholeDigest(job));
  const payload = { ...rangeOf(source), md5: digest.md5, content: source.content };
  const receipt = await createOnce(
    job,
    async () => {
      const reply = await transfer.send(source.size > LARGE_FILE_BYTES ? 'bulk' : 'light', payload, (body) =>
        transfer.creating(() => client.putObject(upload, body, transfer.signal)),
      );
      const byStore: Check[] = client.checksMd5(upload) ? ['content-md5'] : [];
      return Object.assign(reply, {
        verified: [...byStore, ...checkBody(client.provider, upload.options, reply, digest)],
      });
    },
    (error) => hasCode(error, 'ObjectExists'),
  );
  if (receipt.verified.length > 0) return receipt;

  transfer.confirmedBytes = source.size;
  const isAlike = await transfer.retrying(() => readsBackAlike(job, receipt.versionId));
  if (isAlike === false) throw mismatch('ContentMismatch', message('proof.readBackMismatch'), receipt);
  if (isAlike) receipt.verified.push('read-back');
  else transfer.warn(message('proof.unchecked'));
  return receipt;
}
