import { isDeepStrictEqual } from 'node:util';
import { refusal } from '../../model/failure';
import { isNullVersion, sameEtag } from '../../model/history';
import { message } from '../../model/messages';
import type { ObjectHead } from '../../model/objects';
import {
  applyChange,
  changeForKey,
  isSubResource,
  lostByEdit,
  namesChangedBy,
  needsCopy,
  STORED_OPTIONS,
} from '../../model/options/change';
import { omitOptions } from '../../model/options/layers';
import type { OptionName, OptionSet, UploadOptions } from '../../model/options/schema';
import { namingOptions, skippedWith, type Outcome, type Receipt } from '../../model/receipt';
import { objectChanged } from '../../protocol/replies/changed';
import { sourceOf } from '../../store/task-record';
import { COMPARED_OPTIONS, compareOptions, type ComparedObject } from '../compare-options';
import type { TaskContext } from '../task-context';
import { receiptOf } from '../upload/stored-object';
import { carryOptions } from './carry-options';
import { doneWith } from './copy-object';
import { headNow, isSameWrite, readOriginal, type Original } from './original';
import { missingFrom, readBack } from './read-back';
import { prepareCopy, writeCopy } from './write-copy';

interface Edit {
  context: TaskContext;
  original: Original;
  /** All that the object is to have. */
  options: UploadOptions;
  changed: OptionName[];
}

/** The name under which an option is compared. */
function comparedAs(name: OptionName): OptionName {
  return name === 'grants' ? 'acl' : name === 'lockUntil' ? 'lockMode' : name;
}

function toCompare({ context, original, options }: Omit<Edit, 'changed'>, head: ObjectHead): ComparedObject {
  const { bucket, key, versionId } = original.pinned;
  return { context, client: original.client, object: { bucket, key, versionId }, head, chosen: options };
}

/** The options that the change would really alter. A value that the store spells in its own way is no change. */
async function namesToChange(context: TaskContext, original: Original, change: OptionSet): Promise<OptionName[]> {
  const options = applyChange(original.options, change);
  const named = namesChangedBy(change).map(comparedAs);
  const isUnread = (name: OptionName): boolean => original.unkept.includes(name) && named.includes(name);
  const suspects = STORED_OPTIONS.filter(
    (name) => isUnread(name) || !isDeepStrictEqual(options[name], original.options[name]),
  );
  const only = [...new Set(suspects.map(comparedAs))];
  const compared = toCompare({ context, original, options }, original.head);
  const { differing, unread } = await context.retrying(() => compareOptions(compared, { only }));
  // A head does not show which SSE-C key opened it, and nothing compares a sync's metadata that is to go, or what the
  // provider does not offer.
  const isUncompared = (name: OptionName): boolean =>
    name === 'customerKey' ||
    (name === 'metadata' && options.metadata?.length !== original.options.metadata?.length) ||
    !original.client.provider.options.includes(name);
  return only.filter((name) => differing.includes(name) || unread.includes(name) || isUncompared(name));
}

async function editInPlace(edit: Edit): Promise<{ receipt: Receipt; missing: OptionName[] }> {
  const { context, original, options, changed } = edit;
  const { client, pinned } = original;
  const { signal } = context;
  const object = { bucket: pinned.bucket, key: pinned.key, versionId: pinned.versionId };
  const send = <Result>(request: () => Promise<Result>): Promise<Result> =>
    context.retrying(() => context.request(request));
  const { tags } = options;
  if (!changed.every(isSubResource)) {
    const headers = changed.includes('storageClass')
      ? { storageClass: 'STANDARD', ...options }
      : omitOptions(options, ['storageClass']);
    await send(() => client.putMetadata(object, headers, signal));
  }
  if (changed.includes('tags'))
    await send(() => (tags ? client.putTags(object, tags, signal) : client.deleteTags(object, signal)));
  if (changed.includes('acl')) await send(() => client.putAcl(object, options, signal));
  if (changed.includes('lockMode') || changed.includes('legalHold'))
    await send(() => client.putLock(object, options, signal));

  const head = await send(() => client.headObject({ ...object, customerKey: pinned.customerKey }, signal));
  if (!head || head.etag !== original.head.etag) throw objectChanged();
  // New headers replace all the old ones, so all are read back.
  const only = changed.every(isSubResource) ? changed : COMPARED_OPTIONS;
  return { receipt: receiptOf(head, 'etag'), missing: await missingFrom(edit, toCompare(edit, head), changed, only) };
}

async function copyOntoItself({ context, original, options, changed }: Edit): ReturnType<typeof readBack> {
  const copy = await prepareCopy(context, original, options);
  // A store checks the original's ETag in a single copy, but not when parts or relayed bytes take its place.
  copy.beforeCreating = async () => {
    if (!context.inParts && !copy.isRelayed) return;
    const now = await headNow(original, context.signal);
    if (!now || !isSameWrite(now, original.head)) throw objectChanged();
  };
  return readBack(copy, await writeCopy(copy), changed);
}

/** Changes the options of a stored object by the cheapest call that does it, and keeps the rest. */
export async function updateObject(context: TaskContext): Promise<Outcome> {
  const { task, dependencies } = context;
  const original = await readOriginal(context);
  const { client, head, pinned } = original;
  const { provider, account } = client;
  const change = changeForKey(dependencies.local.shared.optionSet(task.optionSetId), task.key);
  const { etag } = sourceOf(task);
  if (etag && !sameEtag(etag, head.etag)) throw objectChanged();

  const { options, lost } = carryOptions({ ...original, provider }, change, account, dependencies.customerKeys);
  const changed = await namesToChange(context, original, change);
  if (changed.length === 0)
    return { ...skippedWith('Unchanged', message('copy.unchanged')), receipt: receiptOf(head, 'etag') };
  if ((['lockMode', 'legalHold'] as const).some((name) => changed.includes(name) && !options[name]))
    throw refusal('LockNotLifted', message('copy.lockNotLifted'));
  if (pinned.versionId && !changed.every(isSubResource))
    throw refusal('VersionIsFixed', message('copy.versionIsFixed'));

  const isCopy = needsCopy(provider, changed, head.storageClass);
  const dropped = lostByEdit(provider, lost, changed, head.storageClass);
  if (dropped.length > 0 && !original.allowsLoss)
    throw refusal('OptionsWouldBeLost', namingOptions('copy.wouldLose', dropped));

  const { receipt, missing } = await (isCopy ? copyOntoItself : editInPlace)({ context, original, options, changed });
  if (!isNullVersion(receipt.versionId) && receipt.versionId !== head.versionId)
    context.warn(message('copy.newVersion'));
  const ignored = missing.filter((name) => changed.includes(name));
  if (ignored.length === changed.length) throw refusal('OptionsNotKept', namingOptions('copy.ignored', missing));
  return doneWith(context, 'updated', receipt, [...dropped, ...missing]);
}
