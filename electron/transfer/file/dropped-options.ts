import { HoistError, type Failure } from '../../model/failure';
import { message } from '../../model/messages';
import type { Receipt } from '../../model/receipt';
import type { Job } from './job';
import { isRefusal } from './stored-object';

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
export async function restoreDroppedOptions(job: Job, { versionId }: Receipt): Promise<void> {
  const { transfer, client, upload } = job;
  const { options } = upload;
  const { tags, lockMode, legalHold } = options;
  const object = { bucket: upload.bucket, key: upload.key, versionId };
  if (tags?.length && client.provider.tagsAfterMultipart) {
    const refusal = await refusalOf(job, () => client.putTags(object, tags, transfer.signal));
    if (refusal) transfer.warn(message('proof.tagsUnconfirmed', { code: refusal.code }));
  }
  if ((lockMode || legalHold) && client.provider.lockAfterMultipart) {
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
