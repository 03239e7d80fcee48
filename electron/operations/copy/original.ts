import { hasCode, HoistError, isRefusal, refusal } from '../../model/failure';
import { message } from '../../model/messages';
import type { ObjectHead } from '../../model/objects';
import { storedOptions, type StoredOptions } from '../../model/options/stored';
import type { CopiedObject } from '../../model/job';
import { pin } from '../../protocol/pin';
import type { CopySource, StoreClient } from '../../protocol/types';
import { sourceOf } from '../../store/task-record';
import type { Services } from '../dependencies';
import { openObject, type WantedObject } from '../open-object';
import type { TaskContext } from '../task-context';

/** The object that a task copies, moves or changes, as it was when the task began. */
export interface Original extends StoredOptions {
  client: StoreClient;
  head: ObjectHead;
  pinned: CopySource;
  allowsLoss: boolean;
  /** One try of a request about it. */
  request<Result>(request: () => Promise<Result>): Promise<Result>;
}

/** One try at an object's head and all its options. What the keys may not read is listed as `unkept`. */
export async function readOptions(
  services: Pick<Services, 'local' | 'customerKeys'>,
  client: StoreClient,
  object: WantedObject,
  signal?: AbortSignal,
): Promise<StoredOptions & { head: ObjectHead }> {
  const { provider } = client;
  const { head, customerKey } = await openObject(services, client, object, signal);
  const { bucket, key, versionId } = object;
  async function read<Value>(
    name: 'acl' | 'tags',
    call: () => Promise<Value>,
    none: Value,
  ): Promise<Value | undefined> {
    try {
      return provider.options.includes(name) ? await call() : undefined;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return hasCode(error, 'NotImplemented') ? none : undefined;
    }
  }
  const acl = await read('acl', () => client.getAcl({ bucket, key, versionId }, signal), { grants: [] });
  const tags = await read('tags', () => client.getTags({ bucket, key, versionId }, signal), []);
  const { options, unkept } = storedOptions(provider, { head, acl, tags });
  return { head, options: customerKey ? { ...options, customerKey } : options, unkept };
}

/** A hold would send the person to mend the destination's account, so a fault of the source's fails only the task. */
export function failTaskOnly(error: unknown): never {
  const isAccountFault = error instanceof HoistError && error.failure.kind === 'account';
  throw isAccountFault ? new HoistError({ ...error.failure, kind: 'permanent' }) : error;
}

export async function readOriginal(context: TaskContext): Promise<Original> {
  const { access, dependencies, signal } = context;
  const source: CopiedObject = sourceOf(context.task);
  const { key, versionId, from = access.destination, allowsLoss = false } = source;
  const isOwn = from.accountId === access.destination.accountId;
  const client = await (isOwn ? access.client() : dependencies.accounts.client(from.accountId).catch(failTaskOnly));
  const isElsewhere = !isOwn || from.bucket !== access.destination.bucket;
  const request: Original['request'] = (send) => context.request(isElsewhere ? () => send().catch(failTaskOnly) : send);

  const address = { bucket: from.bucket, key, versionId };
  const found = await context
    .retrying(() =>
      request(() => readOptions(dependencies, client, { ...address, customerKey: source.customerKey }, signal)),
    )
    .catch((error: unknown) => {
      throw dependencies.isCommand && hasCode(error, 'NoSuchKey')
        ? refusal('NoSuchKey', message('copy.noSource'))
        : error;
    });
  const keyName = found.options.customerKey;
  const customerKey = keyName ? await dependencies.customerKeys.read(keyName) : undefined;
  context.size = found.head.size;
  return { ...found, client, pinned: pin({ ...address, customerKey }, found.head), allowsLoss, request };
}

/** Whether two heads describe one writing of an object. Equal bytes that were stored again may have other options. */
export function isSameWrite(one: ObjectHead, other: ObjectHead): boolean {
  return (['etag', 'size', 'versionId', 'modifiedAt'] as const).every((fact) => one[fact] === other[fact]);
}

/** One try at what the original's key holds now. */
export function headNow({ client, pinned, request }: Original, signal: AbortSignal): Promise<ObjectHead | undefined> {
  const { bucket, key, customerKey } = pinned;
  return request(() => client.headObject({ bucket, key, customerKey }, signal));
}
