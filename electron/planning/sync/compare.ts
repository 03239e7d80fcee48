import { sameEtag } from '../../model/history';
import type { ObjectHead } from '../../model/objects';
import { pairId } from '../../model/options/layers';
import type { OptionName, OptionSet } from '../../model/options/schema';
import { COMPARED_OPTIONS, compareOptions, wasChosen } from '../../operations/compare-options';
import { storedMd5 } from '../../operations/sync/metadata';
import type { TaskContext } from '../../operations/task-context';
import { prepare, wholeDigest, type PreparedUpload } from '../../operations/upload/prepare';
import { compareContent, headOf, type HeadResult } from '../../operations/upload/stored-object';
import { etagIsMd5 } from '../../protocol/etag';
import type { ListedObject } from '../../store/sync-listing';
import type { SyncedFile } from '../../store/synced-files';
import type { SyncOptions } from './options';

/** A file, and an object of the same name that may hold it. */
export interface Pairing {
  fingerprint: string;
  object: ListedObject;
  options: SyncOptions;
  record?: SyncedFile;
}

export type Comparison =
  /** The file is to be sent. */
  | { verdict: 'changed' | 'options'; change?: undefined }
  /** The object holds the content that the file has at this fingerprint. */
  | { verdict: 'same'; fingerprint: string }
  | { verdict: 'options'; fingerprint: string; change: OptionSet; customerKey?: string };

function hasRecordedEtag({ object, record }: Pairing): boolean {
  return !!record?.etag && sameEtag(record.etag, object.etag ?? undefined);
}

/** A copy onto itself changes an object's options and keeps its ETag, so its date counts too. */
function isObjectAsRecorded(pairing: Pairing): boolean {
  return hasRecordedEtag(pairing) && (pairing.object.modifiedAt ?? 0) <= (pairing.record?.checkedAt ?? 0);
}

/** The sets that the object may have from an earlier sync. */
function earlierSetsOf({ record }: Pairing): number[] {
  if (!record) return [];
  return record.triedOptionSetId ? [record.optionSetId, record.triedOptionSetId] : [record.optionSetId];
}

/**
 * The options to read from the store: those that are chosen, and those that an earlier sync chose.
 * What another tool or the bucket has set besides is no difference.
 */
function optionsInDoubt(pairing: Pairing): OptionName[] {
  const { options } = pairing;
  const changed = earlierSetsOf(pairing).flatMap((id) => options.changedSince(id));
  if (isObjectAsRecorded(pairing)) return changed;
  return COMPARED_OPTIONS.filter((name) => changed.includes(name) || wasChosen(options.values, name));
}

/** Whether the bytes to send are still those of the record. */
function isFileAsRecorded({ fingerprint, options, record }: Pairing): boolean {
  return record?.fingerprint === fingerprint && options.sendsSameBytesAs(record.optionSetId);
}

/** Whether the record alone shows that there is nothing to do. */
export function isUnchanged(pairing: Pairing): boolean {
  return isFileAsRecorded(pairing) && isObjectAsRecorded(pairing) && optionsInDoubt(pairing).length === 0;
}

async function holdsFile(prepared: PreparedUpload, head: HeadResult): Promise<boolean> {
  if (typeof head === 'string' || head.size !== prepared.source.size) return false;
  const { provider } = prepared.client;
  // The store's own digest comes first, since metadata can have been copied to other content.
  const hasOwnDigest = (provider.crc64 && head.crc64) || (etagIsMd5(provider, head) && !head.etag?.includes('-'));
  const md5 = hasOwnDigest ? undefined : storedMd5(head);
  if (md5) return md5 === (await wholeDigest(prepared)).md5;
  const check = await prepared.context.retrying(() => compareContent(prepared, head));
  return check !== 'different' && check !== 'unknown';
}

/** Without the metadata that no sync has chosen. */
function withChosenMetadata(head: ObjectHead, { values, clearedPairs }: OptionSet): ObjectHead {
  const names = [...(values.metadata ?? []).map(({ name }) => name), ...(clearedPairs?.metadata ?? [])];
  const ids = new Set(names.map((name) => pairId('metadata', name)));
  return { ...head, metadata: head.metadata.filter(({ name }) => ids.has(pairId('metadata', name))) };
}

/** Compares by the cheapest means that can tell: the record, the listed ETag, and then the object's head. */
export async function compare(context: TaskContext, pairing: Pairing): Promise<Comparison> {
  const { object, options, record } = pairing;
  const { access, key } = context;
  const { customerKeys, local } = context.dependencies;
  const client = await access.client();
  const { bucket } = access.destination;
  const keyName = options.values.customerKey;
  const upload = {
    bucket,
    key,
    options: options.values,
    customerKey: keyName ? await customerKeys.read(keyName) : undefined,
  };
  let asking: Promise<HeadResult> | undefined;
  const askHead = (): Promise<HeadResult> => (asking ??= context.retrying(() => headOf({ context, client, upload })));

  let prepared: PreparedUpload | undefined;
  if (!isFileAsRecorded(pairing) || !hasRecordedEtag(pairing)) {
    prepared = await prepare(context);
    const etag = object.etag?.toLowerCase() ?? '';
    const isListedMd5 = /^[\da-f]{32}$/.test(etag) && (await wholeDigest(prepared)).md5 === etag;
    if (!isListedMd5 && !(await holdsFile(prepared, await askHead()))) return { verdict: 'changed' };
  }
  const { fingerprint } = prepared?.source ?? pairing;

  const only = optionsInDoubt(pairing);
  if (only.length === 0) return { verdict: 'same', fingerprint };
  const head = await askHead();
  // Options are changed by a copy, which needs to read the object. Without its head, the file is sent again.
  if (typeof head === 'string') return { verdict: 'options' };
  // Where no type is chosen the file's own is set, and that depends on the content encoding.
  const isRetyped = only.includes('contentType') || only.includes('contentEncoding');
  const typed = isRetyped && !options.values.contentType ? (prepared ?? (await prepare(context))).upload : upload;
  const change = options.changeSince(earlierSetsOf(pairing), typed.options.contentType);
  const earlier = record && isObjectAsRecorded(pairing) ? local.shared.optionSet(record.optionSetId) : undefined;
  const compared = {
    context,
    client,
    object: { bucket, key },
    head: withChosenMetadata(head, change),
    chosen: change.values,
    storedWith: () => earlier?.values,
  };
  const { differing } = await context.retrying(() => compareOptions(compared, { only, stopAtFirst: true }));
  if (differing.length === 0) return { verdict: 'same', fingerprint };
  return { verdict: 'options', fingerprint, change, customerKey: head.encryption?.customerAlgorithm && keyName };
}
