import type { Destination } from '../../electron/model/account';
import { app } from '../app.svelte';
import { call } from '../bridge';
import { samePlace } from '../queue/destination/places';
import type { MenuActions } from '../ui/menu';

export interface Bucket {
  accountId: string;
  bucket: string;
}

export function folderOf(key: string): string {
  return key.slice(0, key.lastIndexOf('/') + 1);
}

/** A folder's or object's own name. Keys may hold empty parts, which would leave nothing to show. */
export function nameOf(key: string): string {
  return key.replace(/\/$/, '').split('/').at(-1) || '/';
}

export function placeName({ bucket, prefix }: Destination): string {
  return `${bucket}/${prefix}`;
}

/** With its account's name. */
export function describePlace(place: Destination): string {
  return [app.account(place.accountId)?.name, placeName(place)].filter(Boolean).join(': ');
}

export function browse({ accountId, bucket, prefix }: Destination): void {
  app.go({ name: 'bucket', accountId, bucket, prefix });
}

export function isPinned(place: Destination): boolean {
  return app.settings.pinnedDestinations.some((pin) => samePlace(pin, place));
}

export function togglePin(place: Destination): Promise<void> {
  const others = app.settings.pinnedDestinations.filter((pin) => !samePlace(pin, place));
  return app.updateSettings({ pinnedDestinations: isPinned(place) ? others : [...others, place] });
}

export function uploadActions(destination: Destination): MenuActions {
  return {
    'bucket.upload.files': () => call('app.pickFiles', { kind: 'files', destination }),
    'bucket.upload.folders': () => call('app.pickFiles', { kind: 'folders', destination }),
    'bucket.upload.destination': () => app.updateSettings({ destination }).then(() => app.go({ name: 'queue' })),
  };
}
