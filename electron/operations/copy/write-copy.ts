import { hash } from 'node:crypto';
import { archiveState } from '../../model/archive';
import { hasCode, isRefusal, refusal } from '../../model/failure';
import { message } from '../../model/messages';
import type { ObjectHead } from '../../model/objects';
import { costsRetrieval } from '../../model/options/change';
import type { UploadOptions } from '../../model/options/schema';
import { MiB } from '../../model/providers/base';
import type { Receipt } from '../../model/receipt';
import { etagIsMd5 } from '../../protocol/etag';
import { LARGE_FILE_BYTES } from '../../store/task-record';
import type { TaskContext } from '../task-context';
import { createOnce } from '../upload/lost-reply';
import { sendInParts } from '../upload/multipart';
import type { PreparedUpload } from '../upload/prepare';
import { compareBytes, relay } from './content';
import { headNow, isSameWrite, type Original } from './original';

const SERVER_PART_BYTES = 256 * MiB;
/** How much of one object may be in memory on its way between two stores. */
const MOST_RELAYED_BYTES = 128 * MiB;

export interface PreparedCopy extends PreparedUpload {
  original: Original;
  /** The bytes pass through this computer, because the store cannot copy them itself. */
  isRelayed: boolean;
}

/** Parts of the original's own size give the copy the same ETag, which proves it. */
async function ownPartSize({ context, client, original }: PreparedCopy): Promise<number | undefined> {
  const { head, pinned } = original;
  const count = Number(/-(\d+)$/.exec(head.etag ?? '')?.[1] ?? 0);
  if (count < 2) return undefined;
  const size = await context.retrying(() =>
    original.request(() => original.client.partSize(pinned, 1, context.signal)),
  );
  const fits = size && size >= client.provider.limits.minPartBytes && Math.ceil(head.size / size) === count;
  return fits ? size : undefined;
}

/**
 * One try at comparing the original with an object that has the destination's key. A move with the rule `update` deletes
 * the original on this answer without writing, so two matches are `unknown` there: the object may be the original itself
 * under another bucket name, and an MD5 in the original's metadata may be that of its earlier content.
 */
async function compareExisting(copy: PreparedCopy, found: ObjectHead): ReturnType<typeof compareBytes> {
  const { context, upload, original } = copy;
  const check = await compareBytes(copy, original, found);
  if (context.task.kind !== 'move' || upload.options.ifExists !== 'update') return check;
  return check === 'stored-md5' || isSameWrite(found, original.head) ? 'unknown' : check;
}

/** Sets how the bytes go: on the server or through memory, whole or in parts. */
async function chooseRoute(copy: PreparedCopy, isRelayed: boolean): Promise<void> {
  const { context, client, upload, original } = copy;
  const { head, pinned } = original;
  const { singleCopyBytes, copiesParts, copyGuard } = client.provider.operations;
  const chosenSize = context.dependencies.partSize;
  const largestOnServer = Math.min(singleCopyBytes, (copiesParts && chosenSize) || Infinity);
  copy.isRelayed = isRelayed;
  const isLarge = head.size > (isRelayed ? (chosenSize ?? LARGE_FILE_BYTES) : largestOnServer);
  // Copied whole, a multipart object gets another ETag, and a move would have to download it for proof.
  const needsSameEtag =
    context.task.kind === 'move' && !isRelayed && copiesParts && !head.crc64 && etagIsMd5(client.provider, head);
  const ownSize = (isLarge || needsSameEtag) && !chosenSize ? await ownPartSize(copy) : undefined;
  context.inParts = isLarge || ownSize !== undefined;
  const relayedSize = ownSize && ownSize <= MOST_RELAYED_BYTES ? ownSize : undefined;
  copy.stored = {
    partSize: chosenSize ?? (isRelayed ? relayedSize : (ownSize ?? SERVER_PART_BYTES)),
    mostBytesAtOnce: isRelayed ? MOST_RELAYED_BYTES : Infinity,
    lacksGuard: !isRelayed && !context.inParts && !copyGuard,
    compare: (found) => compareExisting(copy, found),
    async sendPart(part) {
      const { signal } = context;
      if (!isRelayed) return { reply: await context.request(() => client.copyPart(pinned, upload, part, signal)) };
      return relay(copy, original, part.range, (body) =>
        client.putPart(upload, part.uploadId, part.number, body, signal),
      );
    },
  };
}

/** The copy as an upload whose bytes are the original's, so that overwrite rules, parts and lost replies work alike. */
export async function prepareCopy(
  context: TaskContext,
  original: Original,
  options: UploadOptions,
): Promise<PreparedCopy> {
  const { head, pinned } = original;
  const { state } = archiveState(original.client.provider, head);
  if (state === 'archived' || state === 'restoring') throw refusal('InvalidObjectState', message('copy.archived'));
  const client = await context.access.client();
  const { bucket } = context.access.destination;
  const customerKey = options.customerKey
    ? await context.dependencies.customerKeys.read(options.customerKey)
    : undefined;
  const fingerprint = hash(
    'md5',
    JSON.stringify([pinned.bucket, pinned.key, head.etag, head.versionId, head.modifiedAt]),
  );
  const copy: PreparedCopy = {
    context,
    client,
    source: { path: '', size: head.size, fingerprint },
    upload: { bucket, key: context.key, options, customerKey },
    original,
    isRelayed: false,
  };
  const isOneRegion = client.corrections(bucket).region === client.corrections(pinned.bucket).region;
  const canReach = client.provider.operations.copiesAcrossRegions || isOneRegion;
  // SeaweedFS cannot copy a folder marker. A marker is empty, so writing it anew costs nothing more.
  const isMarker = head.size === 0 && pinned.key.endsWith('/');
  await chooseRoute(copy, original.client.account.id !== client.account.id || !canReach || isMarker);
  return copy;
}

function writeWhole(copy: PreparedCopy): Promise<Receipt> {
  const { context, client, upload, original } = copy;
  const source = { ...original.pinned, keepsTags: original.unkept.includes('tags') && !upload.options.tags };
  const create = async (): Promise<Receipt> => {
    if (!copy.isRelayed) {
      const request = () => context.creating(() => client.copyObject(source, upload, context.signal));
      return { ...(await context.request(request)), verified: [] };
    }
    const { reply } = await relay(copy, original, { start: 0, length: source.size }, (body) =>
      context.creating(() => client.putObject(upload, body, context.signal)),
    );
    return { ...reply, verified: [] };
  };
  return createOnce(copy, create, (error) => hasCode(error, 'ObjectExists', 'ObjectChanged'));
}

/** Ceph copies no encrypted object, and a bucket's region may show only in the refusal. */
async function mayWorkRelayed({ context, client, upload, original }: PreparedCopy, error: unknown): Promise<boolean> {
  if (hasCode(error, 'NotImplemented')) return true;
  if (hasCode(error, 'ObjectChanged')) {
    // Swift holds a copy's condition against another ETag than the one that it shows for a multipart object.
    const now = await context.retrying(() => headNow(original, context.signal));
    return !!now && isSameWrite(now, original.head);
  }
  const mayBeOtherRegion = original.pinned.bucket !== upload.bucket && !client.provider.operations.copiesAcrossRegions;
  return mayBeOtherRegion && isRefusal(error) && error.failure.status === 400;
}

/** Makes the copy exist. Its receipt's checks are not yet about the original. */
export async function writeCopy(copy: PreparedCopy): Promise<Receipt> {
  const { context, original } = copy;
  const { storageClass = '' } = original.head;
  if (costsRetrieval(original.client.provider, storageClass))
    context.warn(message('copy.retrievalCharged', { storageClass }));
  try {
    return await (context.inParts ? sendInParts(copy) : writeWhole(copy));
  } catch (error) {
    if (copy.isRelayed || !(await mayWorkRelayed(copy, error))) throw error;
    await chooseRoute(copy, true);
    const { multiparts } = context.dependencies.local;
    const begun = multiparts.ofTask(context.task.id);
    // Parts that were sized for the server may not fit in memory.
    if (begun && (!context.inParts || multiparts.parts(begun.id).length === 0)) multiparts.abandon(begun.id);
    context.warn(message('copy.relayed'));
    return writeCopy(copy);
  }
}
