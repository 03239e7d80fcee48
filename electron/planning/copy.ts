import { withRetry } from '../flow/retry';
import type { Destination } from '../model/account';
import { failureOf, refusal, type Failure, type HoistError } from '../model/failure';
import type { CopySpec, PinnedObject, Selection, UpdateSpec } from '../model/job';
import { message } from '../model/messages';
import type { OptionSet } from '../model/options/schema';
import { pagesOf } from '../model/pages';
import { PROVIDERS } from '../model/providers';
import type { Dependencies, Services } from '../operations/dependencies';
import { sourceOf, type TaskRecord } from '../store/task-record';
import { objectTask, type PlannedTask, type PlanStep } from './step';
import { LISTING_RETRY, parentOf, selectedObjects } from './selection';

type Accounts = Pick<Services, 'accounts'>;
type Bucket = CopySpec['from'];

/** Two accounts can lead to one bucket. */
function isSameBucket({ accounts }: Accounts, one: Bucket, other: Bucket): boolean {
  const storeOf = ({ accountId }: Bucket): string => {
    const account = accounts.get(accountId);
    return !account || account.keys.kind === 'practice' ? accountId : (account.endpoint ?? account.provider);
  };
  return one.bucket === other.bucket && storeOf(one) === storeOf(other);
}

/** Where a selected object or folder goes, below the destination's folder. */
function newNameOf({ name }: CopySpec, key: string): string {
  if (name === undefined) return key.slice(parentOf(key).length);
  return name !== '' && (key === '' || key.endsWith('/')) ? `${name}/` : name;
}

function ontoItself(key: string): HoistError {
  return refusal('SameObject', message('copy.ontoItself', { key }));
}

/** Throws if the job would put an object onto itself, or a folder into itself. */
export function requireOtherPlace(services: Accounts, spec: CopySpec, to: Destination): void {
  if (spec.kind === 'move' && spec.objects.some(({ versionId }) => versionId))
    throw refusal('VersionNotMovable', message('copy.versionNotMovable'));
  if (!isSameBucket(services, spec.from, to)) return;
  for (const { key, versionId } of spec.objects) {
    if (!versionId && to.prefix + newNameOf(spec, key) === key) throw ontoItself(key);
  }
  for (const folder of spec.folders ?? []) {
    const target = to.prefix + newNameOf(spec, folder);
    const key = folder || `${to.bucket}/`;
    if (target === folder) throw ontoItself(key);
    if (target.startsWith(folder)) throw refusal('IntoItself', message('copy.intoItself', { key }));
  }
}

/** A task for each selected object, which takes the object as it is when its turn comes. */
export async function* planCopy(dependencies: Dependencies, spec: CopySpec, to: Destination): AsyncGenerator<PlanStep> {
  const { kind, from, objects, folders = [], excludes, options = { values: {} }, allowsLoss } = spec;
  const { dialect } = PROVIDERS[dependencies.accounts.get(from.accountId)?.provider ?? 'aws'];
  const bucketUrl = `${dialect === 'amz' ? 's3' : dialect}://${from.bucket}/`;
  const staysInBucket = isSameBucket(dependencies, from, to);
  const selectedKeys = new Set(objects.filter(({ versionId }) => !versionId).map(({ key }) => key));
  /** Moving `a/` up a level would put `a/a/x` on `a/x`, which may not have left yet. */
  const isSelected = (key: string): boolean =>
    staysInBucket && (selectedKeys.has(key) || folders.some((folder) => key.startsWith(folder)));

  function taskOf(
    { key, versionId, customerKey, size = 0 }: PinnedObject,
    name: string,
    failure?: Failure,
  ): PlannedTask {
    const source = { key, versionId, customerKey: customerKey ?? spec.customerKey, from, allowsLoss };
    const task = { kind, path: bucketUrl + key, name, size, options };
    if (failure) return { ...task, failure };
    if (!isSelected(to.prefix + name)) return { ...task, source };
    const { failure: refused } = refusal('IntoItself', message('copy.ontoSelected', { key: to.prefix + name }));
    return { ...task, source, failure: refused };
  }

  yield { tasks: objects.map((object) => taskOf(object, newNameOf(spec, object.key))) };
  for (const folder of folders) {
    const selection = { objects: [], folders: [folder], excludes };
    for await (const { selected, ...leftOut } of selectedObjects(dependencies, from, selection)) {
      const tasks = selected.map(({ object, failure }) =>
        taskOf(object, newNameOf(spec, folder) + object.key.slice(folder.length), failure),
      );
      // The top of a bucket has no folder marker.
      yield { tasks: tasks.filter(({ name, failure }) => failure ?? to.prefix + name !== ''), ...leftOut };
    }
  }
}

/** The job for what one task that failed in planning stands for: a folder that could not be listed, or an object. */
export function copyAgain(spec: CopySpec, task: Pick<TaskRecord, 'path' | 'source' | 'key'>, name: string): CopySpec {
  const { options = { values: {} }, folders = [] } = spec;
  // The task's key is its destination, and its path the source's URL.
  if (!task.source)
    return {
      ...spec,
      objects: [],
      folders: folders.filter((each) => each === task.path.split('/').slice(3).join('/')),
    };
  // The destination key may still hold another object, which the retry must not replace.
  const keepingOthers: OptionSet = { ...options, values: { ...options.values, ifExists: 'fail' } };
  return { ...spec, objects: [sourceOf(task)], folders: [], name, options: keepingOthers };
}

/** A task for each selected object but folder markers. */
export async function* planUpdate(
  dependencies: Dependencies,
  { options, allowsLoss, ...spec }: UpdateSpec,
  bucket: Bucket,
): AsyncGenerator<PlanStep> {
  for await (const { selected, ...leftOut } of selectedObjects(dependencies, bucket, spec)) {
    const tasks = selected.flatMap(({ object: { key, versionId, size, customerKey = spec.customerKey }, failure }) => {
      const source = { key, versionId, size, customerKey, allowsLoss };
      return key.endsWith('/') && size === 0 ? [] : { ...objectTask('update', source, failure), options };
    });
    yield { tasks, ...leftOut };
  }
}

/** A task for each named key, and for each object in the folders that a delete marker hides. */
export async function* planUndelete(
  { accounts, listingRetry = LISTING_RETRY }: Pick<Dependencies, 'accounts' | 'listingRetry'>,
  { objects, folders = [] }: Selection,
  { accountId, bucket }: Bucket,
): AsyncGenerator<PlanStep> {
  const taskOf = ({ key }: PinnedObject): PlannedTask => objectTask('undelete', { key });
  yield { tasks: objects.map(taskOf) };
  for (const prefix of folders) {
    // Removing a marker that a listing goes on from can make a store skip keys, so all are listed first.
    const tasks: PlannedTask[] = [];
    try {
      const client = await accounts.client(accountId);
      const pages = pagesOf((next) => withRetry(() => client.listVersions({ bucket, prefix, next }), listingRetry));
      for await (const versions of pages)
        tasks.push(...versions.filter(({ isDeleteMarker, isLatest }) => isDeleteMarker && isLatest).map(taskOf));
    } catch (error) {
      tasks.push(objectTask('undelete', { key: prefix }, failureOf(error)));
    }
    yield { tasks };
  }
}
