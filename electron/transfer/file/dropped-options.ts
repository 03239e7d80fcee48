import { HoistError, type Failure } from '../../model/failure';
import { message } from '../../model/messages';
import type { Receipt, StoreReply } from '../../model/receipt';
import type { Job } from './job';
import { isRefusal } from './stored-object';

const CEPH_REQUEST_ID = /^tx[0-9a-f]{21}-[0-9a-f]{10}/;

/** What this store may drop of a multipart upload's options. Ceph shows itself, whichever provider the account names. */
export function mayDrop(
  { client: { provider } }: Job,
  { requestId = '' }: StoreReply,
): { tags: boolean; lock: boolean } {
  const isCeph = CEPH_REQUEST_ID.test(requestId);
  return { tags: isCeph || provider.tagsAfterMultipart, lock: isCeph || provider.lockAfterMultipart };
}

async function refusalOf({ transfer }: Job, request: () => Promise<void>): Promise<Failure | undefined> {
  try {
    await transfer.retrying(() => transfer.ask(request));
    return undefined;
  } catch (error) {
    if (isRefusal(error)) return error.failure;
    throw error;
  }
}

/** Ceph drops the tags and the lock that a multipart upload was started with, so they are set again on the finished object. */
export async function restoreDroppedOptions(job: Job, receipt: Receipt): Promise<void> {
  const { transfer, client, upload } = job;
  const { options } = upload;
  const { tags, lockMode, legalHold } = options;
  const object = { bucket: upload.bucket, key: upload.key, versionId: receipt.versionId };
  const dropped = mayDrop(job, receipt);
  if (tags?.length && dropped.tags) {
    const refusal = await refusalOf(job, () => client.putTags(object, tags, transfer.signal));
    if (refusal) transfer.warn(message('proof.tagsUnconfirmed', { code: refusal.code }));
  }
  if ((lockMode || legalHold) && dropped.lock) {
    const refusal = await refusalOf(job, () => client.putLock(object, options, transfer.signal));
    if (refusal)
      throw new HoistError({
        ...refusal,
        code: 'LockNotSet',
        message: message('proof.lockNotSet'),
        detail: refusal.code,
      });
  }
}
