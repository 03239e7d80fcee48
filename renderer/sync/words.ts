import type { SyncFindings } from '../../electron/model/sync';
import type { FolderChoices } from '../../electron/model/synced-folder';
import { t } from '../ui/i18n.svelte';

export function describeSchedule({ schedule, everyMinutes }: Pick<FolderChoices, 'schedule' | 'everyMinutes'>): string {
  return t(`folders.schedule.${schedule}`, { minutes: everyMinutes });
}

/** The window has no limit to set, so there `limit` means that the guard refused these deletions before. */
export function describeGuard({ guard = 'limit', gone, objects }: SyncFindings): string {
  return t(guard === 'limit' ? 'folders.guard.many' : `sync.guard.${guard}`, { gone, objects });
}
