import type { AccountDirectory, CustomerKeySource } from '../accounts/types';
import { isBucketWide } from '../model/buckets';
import { failureOf, type Failure } from '../model/failure';
import { isNullVersion, sameEtag, type Finding, type Verdict, type VerifyCounts } from '../model/history';
import type { ObjectHead } from '../model/objects';
import type { HistoryEntry } from '../model/receipt';
import { inParallel } from '../flow/in-parallel';
import { withRetry } from '../flow/retry';
import type { Database } from '../store/database';
import { HistoryTable } from '../store/history';

export interface VerifySources {
  local: { database: Database };
  accounts: AccountDirectory;
  customerKeys: CustomerKeySource;
}

/** The answer to a HEAD. With neither field, there is no such object. */
interface HeadResult {
  head?: ObjectHead;
  failure?: Failure;
}

function hasSameContent({ size, receipt }: HistoryEntry, head: ObjectHead | undefined): boolean {
  return head?.size === size && (!receipt?.etag || sameEtag(receipt.etag, head.etag));
}

function isObjectOf(entry: HistoryEntry, head: ObjectHead | undefined): boolean {
  const versionId = entry.receipt?.versionId;
  return hasSameContent(entry, head) && (isNullVersion(versionId) || versionId === head?.versionId);
}

/** Two accounts may reach one bucket, and two stores may each have a bucket of one name. */
function isSameBucket(a: HistoryEntry, b: HistoryEntry): boolean {
  const url = (a.receipt ?? a.deletion)?.url;
  return a.bucket === b.bucket && (a.accountId === b.accountId || (url !== undefined && url === b.receipt?.url));
}

function urlsOf({ bucket, key }: HistoryEntry): string[] {
  return ['s3', 'oss', 'obs'].map((scheme) => `${scheme}://${bucket}/${key}`);
}

/** Whether Hoist deleted the upload's version, or the last that it did to the key was to delete or move its object. */
function wasRemovedByHoist(entry: HistoryEntry, later: HistoryEntry[], moves: HistoryEntry[]): boolean {
  const deletedVersions = later.flatMap(({ deletion }) => deletion?.versionId ?? []);
  if (deletedVersions.includes(entry.receipt?.versionId ?? 'null')) return true;
  // Deleting another version leaves the object, and deleting a marker takes back the deletion that made it.
  const last = later.find(
    ({ deletion }) => !deletion?.versionId && !deletedVersions.includes(deletion?.markerId ?? ''),
  );
  if (last?.status === 'deleted') return true;
  return moves.some(({ id, path }) => id > (last ?? entry).id && urlsOf(entry).includes(path));
}

class Verifier {
  private readonly unreachable = new Map<string, Failure>();
  /** The entries of this run that are not their key's current object. */
  private readonly notCurrent = new Set<number>();

  constructor(
    private readonly sources: VerifySources,
    private readonly signal?: AbortSignal,
  ) {}

  /** Batches must come newest first. */
  async check(entries: HistoryEntry[], report: (entry: HistoryEntry, verdict: Verdict) => unknown): Promise<void> {
    const doubted: { entry: HistoryEntry; current: HeadResult }[] = [];
    await inParallel(entries, async (entry) => {
      const current = await this.head(entry);
      if (isObjectOf(entry, current.head)) return void (await report(entry, { result: 'same' }));
      this.notCurrent.add(entry.id);
      doubted.push({ entry, current });
    });
    if (doubted.length === 0) return;
    const { signal } = this;
    const history = new HistoryTable(this.sources.local.database);
    const after = Math.min(...doubted.map(({ entry }) => entry.id));
    const keys = doubted.map(({ entry }) => entry.key);
    const changes = await history.changesAfter(after, keys, signal);
    const paths = doubted.flatMap(({ entry, current }) => (current.head ? [] : urlsOf(entry)));
    const moves = paths.length > 0 ? await history.find({ status: 'moved', paths }, Infinity, { after, signal }) : [];
    await inParallel(doubted, async ({ entry, current }) => {
      const later = (changes.get(entry.key) ?? []).filter((each) => each.id > entry.id && isSameBucket(each, entry));
      if (!current.failure && !hasSameContent(entry, current.head) && wasRemovedByHoist(entry, later, moves))
        return void (await report(entry, { result: 'superseded' }));
      const writes = later.filter(({ receipt }) => receipt);
      await report(entry, await this.explain(entry, current, writes));
    });
  }

  /** What became of an upload that is not its key's current object. `later` are Hoist's own, newest first. */
  private async explain(entry: HistoryEntry, current: HeadResult, later: HistoryEntry[]): Promise<Verdict> {
    // The later object may need another customer key.
    const { head, failure } = current.failure && later[0] ? await this.head(later[0]) : current;
    if (failure) return { result: 'unchecked', failure };

    const versionId = entry.receipt?.versionId;
    // An object from before versioning was turned on lives on as the null version.
    const mayBeKept = !head || !isNullVersion(versionId) || !isNullVersion(head.versionId);
    const version = mayBeKept ? await this.head(entry, versionId ?? 'null') : {};
    if (!isNullVersion(versionId) && !version.head && !version.failure)
      return { result: 'missing', gone: 'version', restorable: false };

    // A later upload supersedes this one if it is the current object, or if this run reports on it too.
    if (later.some((each) => isObjectOf(each, head) || this.notCurrent.has(each.id))) return { result: 'superseded' };
    // A version that was restored by copying has a new ID.
    if (hasSameContent(entry, head)) return { result: 'same' };
    const restorable = hasSameContent(entry, version.head);
    if (!head) return { result: 'missing', gone: 'object', restorable };
    return { result: 'changed', found: { size: head.size, etag: head.etag }, restorable };
  }

  private async head({ accountId, bucket, key, options }: HistoryEntry, versionId?: string): Promise<HeadResult> {
    const { sources, signal } = this;
    const place = `${accountId}/${bucket}`;
    if (this.unreachable.has(place)) return { failure: this.unreachable.get(place) };
    try {
      signal?.throwIfAborted();
      const client = await sources.accounts.client(accountId);
      const customerKey = options.customerKey ? await sources.customerKeys.read(options.customerKey) : undefined;
      const object = { bucket, key, versionId, customerKey };
      return { head: await withRetry(() => client.headObject(object, signal), { signal }) };
    } catch (error) {
      const failure = failureOf(error);
      if (versionId === undefined && isBucketWide(failure)) this.unreachable.set(place, failure);
      return { failure };
    }
  }
}

/** Asks the bucket about each uploaded entry, and waits for `onFinding` to take each. A stop leaves the counts so far. */
export async function verify(
  sources: VerifySources,
  batches: AsyncIterable<HistoryEntry[]>,
  onFinding: (finding: Finding) => unknown,
  signal?: AbortSignal,
): Promise<VerifyCounts> {
  const counts: VerifyCounts = { same: 0, superseded: 0, changed: 0, missing: 0, unchecked: 0 };
  const verifier = new Verifier(sources, signal);
  for await (const batch of batches) {
    const uploads = batch.filter(({ status }) => status === 'uploaded');
    await verifier.check(uploads, ({ id, bucket, key, size, receipt }, verdict) => {
      if (signal?.aborted) return;
      counts[verdict.result]++;
      return onFinding({ ...verdict, id, bucket, key, size, etag: receipt?.etag, versionId: receipt?.versionId });
    });
  }
  return counts;
}
