import { isRetryable } from '../flow/retry';
import { isBucketWide } from '../model/buckets';
import { HoistError, isRefusal, refusal, type Failure } from '../model/failure';
import { isNullVersion, sameEtag } from '../model/history';
import type { PinnedObject } from '../model/job';
import { message } from '../model/messages';
import { failedWith, type Outcome } from '../model/receipt';
import { MAX_DELETE_BATCH } from '../protocol/calls/deleting';
import type { StoreClient } from '../protocol/types';
import { sourceOf } from '../store/task-record';
import { findListed, lookUp } from './look-up';
import { checkMirrored } from './sync/deletion';
import type { DestinationAccess, TaskContext } from './task-context';

/** One task's place in a batch. */
interface Member {
  context: TaskContext;
  object: PinnedObject;
  outcome?: Outcome;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

const openBatches = new WeakMap<DestinationAccess, Member[]>();

const isPending = ({ context, outcome }: Member): boolean => !outcome && !context.signal.aborted;
const concernsOneKey = (failure: Failure): boolean => !isRetryable(failure) && !isBucketWide(failure);
/** Only the null version's ID can come to name other bytes. */
const canBeReplaced = ({ object }: Member): boolean => !!object.etag && isNullVersion(object.versionId);

function deleted(client: StoreClient, { context, object: { key, versionId } }: Member, markerId?: string): Outcome {
  const url = client.objectUrl({ bucket: context.access.destination.bucket, key });
  return { status: 'deleted', deletion: { url, versionId, markerId }, warnings: [] };
}

/** A task can wait long in the queue. This ends those whose object is gone, was replaced, or cannot be looked at. */
async function checkPins(leader: TaskContext, client: StoreClient, members: Member[]): Promise<void> {
  const { bucket } = leader.access.destination;
  const keys = members.filter(({ object }) => !object.versionId).map(({ object }) => object.key);
  const listed = await leader.request(() => findListed(client, bucket, keys, leader.signal));
  await Promise.all(
    members.map(async (member) => {
      const { context, object } = member;
      try {
        const found =
          (object.versionId ? undefined : listed.get(object.key)) ??
          (await context.request(() => lookUp(client, { ...object, bucket }, context.signal)));
        if (!found) member.outcome = deleted(client, member);
        else if (!sameEtag(found.etag, object.etag)) throw refusal('ObjectChanged', message('bucket.delete.changed'));
      } catch (error) {
        if (isRefusal(error)) member.outcome = failedWith(error.failure);
        else if (!context.signal.aborted) throw error;
      }
    }),
  );
}

/** One try at the members that have no outcome yet. Rejects if some are left for another try. */
async function tryBatch(leader: TaskContext, members: Member[]): Promise<void> {
  const { access, signal } = leader;
  const client = await access.client();
  await checkPins(leader, client, members.filter(isPending).filter(canBeReplaced));
  await leader.request(async () => {
    await checkMirrored(members.filter(isPending));
    const sent = members.filter(isPending);
    if (sent.length === 0) return;
    for (const { context } of sent) context.hasBegun = true;
    const entries = sent.map(({ object }) => object);
    const results = await client.deleteObjects(access.destination.bucket, entries, signal);
    let sharedFailure: Failure | undefined;
    sent.forEach((member, index) => {
      const { failure, markerId } = results[index]!;
      if (!failure) member.outcome = deleted(client, member, markerId);
      else if (concernsOneKey(failure)) member.outcome = failedWith(failure);
      else sharedFailure = failure;
    });
    if (sharedFailure) throw new HoistError(sharedFailure);
  });
}

/** The first task makes the requests for all. If it is stopped, the next one takes over. */
async function runBatch(members: Member[]): Promise<void> {
  let error: unknown;
  for (const member of members) {
    if (!isPending(member)) continue;
    const leader = member.context;
    try {
      await leader.retrying(() => tryBatch(leader, members));
    } catch (thrown) {
      error = thrown;
      if (!leader.signal.aborted) break;
    }
  }
  // Members end only after the last request, because the leader's abort signal is reused once its task has ended.
  for (const member of members) {
    if (member.outcome) member.resolve(member.outcome);
    else member.reject(error);
  }
}

/** Deletes one object or version, in one request with the other deletions that began in the same turn. */
export function deleteObject(context: TaskContext): Promise<Outcome> {
  const { access } = context;
  let members = openBatches.get(access);
  if (!members || members.length === MAX_DELETE_BATCH) {
    const batch: Member[] = (members = []);
    openBatches.set(access, batch);
    queueMicrotask(() => {
      if (openBatches.get(access) === batch) openBatches.delete(access);
      void runBatch(batch);
    });
  }
  return new Promise((resolve, reject) => members.push({ context, object: sourceOf(context.task), resolve, reject }));
}
