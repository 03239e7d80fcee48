import type { SyncedObject } from '../../model/job';
import type { Outcome } from '../../model/receipt';
import { sourceOf } from '../../store/task-record';
import { updateObject } from '../copy/update-object';
import type { TaskContext } from '../task-context';

/** The try is recorded first: a listing would not show a new ACL that a killed run had left. */
export function updateSynced(context: TaskContext): Promise<Outcome> {
  const { key, synced }: SyncedObject = sourceOf(context.task);
  if (synced) context.dependencies.local.syncedFiles.noteTried(context.access.destinationId, key, synced.optionSetId);
  return updateObject(context);
}
