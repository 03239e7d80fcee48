import type { SyncedObject } from '../model/job';
import type { Outcome } from '../model/receipt';
import type { Database } from './database';
import { SyncedFileTable } from './synced-files';
import { isOfSync, sourceOf, type TaskRecord } from './task-record';

/** How one try at a task ended. With no state, the task stays queued and is tried again. */
export interface TaskResult {
  task: TaskRecord;
  state?: Outcome['status'] | 'conflict';
  outcome?: Outcome;
  key: string;
  path: string;
  size: number;
  accountName: string;
  signedBy?: string;
  fingerprint?: string;
  /** Set while a request may have created the object unseen. */
  attemptedAt?: number;
}

/** How far back `wasStoredSince` looks: some seconds' worth of the fastest uploads. */
const RECENT_RECEIPTS = 20_000;

/** In the result's own transaction, so that a sync never believes in an object that the history lacks. */
function saveSyncedFile(
  files: SyncedFileTable,
  { task, key, outcome, fingerprint }: TaskResult,
  checkedAt: number,
): void {
  const { destinationId, optionSetId } = task;
  if (destinationId === null) return;
  const source: SyncedObject = sourceOf(task);
  const file = source.synced ?? (fingerprint && { fingerprint, optionSetId });
  if (outcome?.receipt && file)
    files.save(destinationId, [{ ...file, key, etag: outcome.receipt.etag ?? null, checkedAt }]);
  else if (outcome?.status === 'deleted') files.forget(destinationId, key);
}

/** Writes results to their tasks and to the history, all or none. */
export function saveResults(database: Database, results: TaskResult[]): void {
  const now = Date.now();
  database.transaction(() => {
    const entries: [id: number, key: string, accountName: string][] = [];
    for (const { task, state, outcome, key, path, size, accountName, signedBy, fingerprint, attemptedAt } of results) {
      if (!state) {
        database.run('UPDATE tasks SET attempted_at = ? WHERE id = ?', attemptedAt ?? null, task.id);
        continue;
      }
      database.run(
        `UPDATE tasks SET state = ?, size = ?, fingerprint = ?, attempted_at = ?, outcome = ?, finished_at = ?, signed_by = ?
         WHERE id = ?`,
        state,
        size,
        fingerprint ?? null,
        attemptedAt ?? null,
        outcome ? JSON.stringify(outcome) : null,
        outcome?.repeated ? task.finishedAt : now,
        signedBy ?? null,
        task.id,
      );
      if (path !== task.path) database.run('UPDATE tasks SET path = ? WHERE id = ?', path, task.id);
      if (outcome && !outcome.repeated) entries.push([task.id, key, accountName]);
      if (outcome?.receipt?.parts) database.run('DELETE FROM multiparts WHERE task_id = ?', task.id);
    }
    const syncedFiles = new SyncedFileTable(database);
    for (const result of results) if (isOfSync(result.task)) saveSyncedFile(syncedFiles, result, now);
    database.run(
      `INSERT INTO history
         (finished_at, kind, destination_id, account_name, key, path, size, option_set_id, status, etag, version_id, outcome)
       SELECT finished_at, kind, destination_id, value ->> 2, value ->> 1, tasks.path, size, option_set_id, state,
              outcome ->> '$.receipt.etag', outcome ->> '$.receipt.versionId', outcome
       FROM json_each(?) CROSS JOIN tasks ON tasks.id = value ->> 0`,
      JSON.stringify(entries),
    );
  });
}

/** Whether a recent receipt already accounts for this object. */
export function wasStoredSince(
  database: Database,
  time: number,
  bucket: string,
  key: string,
  versionId?: string,
): boolean {
  const receipt = database.get(
    `SELECT 1 FROM history CROSS JOIN destinations ON destinations.id = destination_id
     WHERE history.id > (SELECT max(id) FROM history) - ${RECENT_RECEIPTS}
       AND key = ? AND status = 'uploaded' AND finished_at >= ? AND bucket = ? AND (version_id IS NULL OR version_id = ?)`,
    key,
    time,
    bucket,
    versionId ?? 'null',
  );
  return receipt !== undefined;
}
