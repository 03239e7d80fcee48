import { createHash } from 'node:crypto';
import { hasCode } from '../../model/failure';
import { message } from '../../model/messages';
import type { StoredPart } from '../../model/objects';
import type { ConfirmedPart, MultipartRecord } from '../../store/multiparts';
import type { Job } from './job';
import { partSizeFor } from './part-size';
import { isRefusal } from './stored-object';

/** A multipart upload that is open on the server. */
export interface MultipartSession {
  record: MultipartRecord;
  /** By part number. */
  confirmed: Map<number, ConfirmedPart>;
  /** Parts that the server has but whose reply never came. Each is kept if its ETag proves it. */
  unclaimed: Map<number, StoredPart>;
}

/** All that the server fixes when an upload starts. */
function optionsIdentity({ upload }: Job): string {
  const options = Object.entries(upload.options).filter(([name]) => name !== 'ifExists');
  const customerKey = upload.customerKey && createHash('md5').update(upload.customerKey).digest('base64');
  return JSON.stringify([options.sort(([a], [b]) => (a < b ? -1 : 1)), customerKey]);
}

async function begin(job: Job): Promise<MultipartSession> {
  const { transfer, client, source, upload } = job;
  const { store, partSize } = transfer.route.facilities;
  const startedAt = Date.now();
  // Not abortable: an upload whose id never arrives could not be cleaned up.
  const { uploadId, encryption } = await transfer.retrying(() => transfer.ask(() => client.startMultipart(upload)));
  const record = store.multiparts.add(transfer.signal.aborted ? null : transfer.row.id, {
    destinationId: transfer.route.destinationId,
    key: upload.key,
    uploadId,
    startedAt,
    partSize: partSizeFor(source.size, partSize),
    fingerprint: source.fingerprint,
    options: optionsIdentity(job),
  });
  if (encryption) store.multiparts.noteEncryption(record.id, encryption);
  return { record, confirmed: new Map(), unclaimed: new Map() };
}

/** Undefined if the server no longer has the upload. */
async function resume(
  { transfer, client, upload }: Job,
  record: MultipartRecord,
): Promise<MultipartSession | undefined> {
  const { multiparts } = transfer.route.facilities.store;
  const confirmed = new Map(multiparts.parts(record.id).map((part) => [part.number, part]));
  const address = { bucket: upload.bucket, key: upload.key, uploadId: record.uploadId };
  let listed: StoredPart[];
  try {
    listed = await transfer.retrying(() => transfer.ask(() => client.listParts(address, transfer.signal)));
  } catch (error) {
    if (hasCode(error, 'NoSuchUpload')) return undefined;
    if (!isRefusal(error)) throw error;
    // These keys may not list. The store checks the record's ETags when the upload is completed.
    return { record, confirmed, unclaimed: new Map() };
  }
  const unclaimed = new Map(listed.map((part) => [part.number, part]));
  for (const { number, size, etag } of confirmed.values()) {
    const stored = unclaimed.get(number);
    if (stored?.size === size && stored.etag.toLowerCase() === etag.toLowerCase()) continue;
    confirmed.delete(number);
    multiparts.removePart(record.id, number);
  }
  return { record, confirmed, unclaimed };
}

/** Gives up an earlier turn's upload, whose parts are then aborted, and says why. */
export function startOver({ transfer, source }: Job, record: MultipartRecord, { wasForgotten = false } = {}): void {
  const change = record.fingerprint === source.fingerprint ? 'resume.optionsChanged' : 'resume.fileChanged';
  transfer.warn(message(wasForgotten ? 'resume.forgotten' : change));
  transfer.route.facilities.store.multiparts.abandon(record.id);
}

/** Goes on with the row's upload if it still fits the file and its options, and otherwise starts over and says why. */
export async function openSession(job: Job): Promise<MultipartSession> {
  const { transfer, source, upload } = job;
  const { multiparts } = transfer.route.facilities.store;
  const record = multiparts.ofRow(transfer.row.id);
  if (record) {
    const isSameFile = record.fingerprint === source.fingerprint;
    const isSameUpload = record.key === upload.key && record.options === optionsIdentity(job);
    const session = isSameFile && isSameUpload ? await resume(job, record) : undefined;
    if (session) return session;
    transfer.signal.throwIfAborted();
    startOver(job, record, { wasForgotten: isSameFile && isSameUpload });
  }
  return begin(job);
}
