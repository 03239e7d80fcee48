import type { ChangeRequest } from '../../../electron/model/ipc/changes';
import type { PinnedObject } from '../../../electron/model/job';
import { app } from '../../app.svelte';
import { call } from '../../bridge';
import { t } from '../../ui/i18n.svelte';
import type { MenuActions } from '../../ui/menu';
import { notices } from '../../ui/notices.svelte';
import { tellQueued } from '../folder-drop.svelte';
import { folderOf, nameOf, type Bucket } from '../places';

/** Objects and folders of one bucket that the person has chosen. */
export interface Chosen extends Bucket {
  objects: PinnedObject[];
  folders: string[];
}

export type Entry = PinnedObject & { kind?: 'object' | 'folder' };

/** The dialog that is open. `ChangeDialogs` shows it. */
export const asked = $state<{ dialog?: { action: 'rename' | 'copy' | 'move' | 'edit'; chosen: Chosen } }>({});

/** Counts the edits that have ended. One made in place changes nothing in a listing, so an open object is read again by this. */
export const edits = $state({ ended: 0 });

export function chosenOf({ accountId, bucket }: Bucket, entries: Entry[]): Chosen {
  const objects = entries.filter(({ kind }) => kind !== 'folder');
  return {
    accountId,
    bucket,
    objects: objects.map(({ key, size, customerKey }) => ({ key, size, customerKey })),
    folders: entries.filter(({ kind }) => kind === 'folder').map(({ key }) => key),
  };
}

/** For a title: the one name, or how many. */
export function describeChosen({ objects, folders }: Pick<Chosen, 'objects'> & Partial<Chosen>): {
  count: number;
  name: string;
} {
  const keys = [...objects.map(({ key }) => key), ...(folders ?? [])];
  return { count: keys.length, name: nameOf(keys[0] ?? '') };
}

export function changeActions(place: Bucket, entries: Entry[]): MenuActions {
  const ask = (action: NonNullable<typeof asked.dialog>['action']) => () =>
    (asked.dialog = { action, chosen: chosenOf(place, entries) });
  return {
    'change.action.edit': ask('edit'),
    'change.action.rename': entries.length === 1 && ask('rename'),
    'change.action.copy': ask('copy'),
    'change.action.move': ask('move'),
  };
}

async function tellResult(jobId: number, request: ChangeRequest): Promise<void> {
  const undone = await call('queue.undoneOf', { jobId });
  if (request.kind === 'update') edits.ended++;
  const [first] = undone;
  const showQueue = { label: t('bucket.showQueue'), run: () => app.go({ name: 'queue' }) };
  // A job can also end skipped or with a warning, which its rows tell.
  if (!first) app.toast(t('change.finished', { kind: request.kind, ...describeChosen(request) }), showQueue);
  else if (first.failure.code === 'Stopped') app.toast(t('change.waits', { name: nameOf(first.key) }), showQueue);
  else {
    app.toast(t('change.undone', { count: undone.length, name: nameOf(first.key) }), showQueue);
    notices.fail(first.failure);
  }
}

/** Queues the job. Resolves once it is queued; `ended` resolves when nothing of it can go on by itself. */
export async function startChange(request: ChangeRequest): Promise<{ ended: Promise<void> }> {
  const jobId = (await call('queue.add', request))!;
  tellQueued(t('change.queued', { kind: request.kind, ...describeChosen(request) }));
  return { ended: tellResult(jobId, request) };
}

export async function undelete(place: Bucket, keys: string[]): Promise<void> {
  const { ended } = await startChange({ kind: 'undelete', ...place, objects: keys.map((key) => ({ key })) });
  await ended;
}

/** Copies the version onto its own key, so that the versions in between stay. */
export async function makeCurrent(place: Bucket, version: PinnedObject): Promise<void> {
  const to = { ...place, prefix: folderOf(version.key.slice(0, -1)) };
  const { ended } = await startChange({ kind: 'copy', ...place, objects: [version], to, ifExists: 'replace' });
  await ended;
}
