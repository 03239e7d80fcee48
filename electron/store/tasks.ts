import { FINISHED_STATES, type TaskState } from '../model/queue';
import type { Outcome } from '../model/receipt';
import { LIST, type SqlValue } from './connection';
import { JobTable } from './jobs';
import { SyncJobTable } from './sync-jobs';
import { TaskReader } from './task-reader';
import { sizeClassOf, type NewTask, type TaskTarget } from './task-record';

/** Past every task there has been, deleted ones too: a scheduler reads on from the last position that it saw. */
const NEXT_POSITION = "SELECT coalesce(max(seq), 0) + 1 AS next FROM sqlite_sequence WHERE name = 'tasks'";

/** Adds, changes and deletes the tasks of one queue. */
export class TaskTable extends TaskReader {
  readonly jobs = new JobTable(this.database, this.queueId);
  readonly syncs = new SyncJobTable(this.database, this.queueId);

  /** A task that has an id takes the place of the stored one, and keeps its parts. Returns the ids. */
  save(jobId: number, tasks: NewTask[]): number[] {
    return this.database.transaction(() => {
      let position = this.database.get<{ next: number }>(NEXT_POSITION)!.next;
      return tasks.map((task) => (task.id ? this.replace(jobId, task) : this.insert(jobId, position++, task)));
    });
  }

  /** Keeps an earlier time, since that attempt is still unresolved. */
  markAttempted(ids: number[], time: number): void {
    this.update(ids, 'attempted_at = coalesce(attempted_at, ?)', time);
  }

  setRenamedKey(id: number, key: string | null): void {
    this.update([id], 'renamed_key = ?', key);
  }

  setFingerprint(id: number, fingerprint: string): void {
    this.update([id], 'fingerprint = ?', fingerprint);
  }

  setKeyWithMd5(id: number, key: string, md5: string): void {
    this.update([id], 'key = ?, key_md5 = ?, renamed_key = NULL', key, md5);
  }

  setState(ids: number[], state: TaskState): void {
    this.update(ids, 'state = ?', state);
  }

  finish(ids: number[], outcome: Outcome): void {
    this.update(ids, 'state = ?, outcome = ?', outcome.status, JSON.stringify(outcome));
  }

  allowSecret(ids: number[]): void {
    this.update(ids, 'looks_secret = 0');
  }

  /** A queued task comes back paused, so that nothing starts by itself on Undo. */
  hide(ids: number[]): void {
    this.database.run(
      `UPDATE jobs SET lost_task = 1 WHERE id IN (SELECT job_id FROM tasks
         WHERE id IN ${LIST} AND reason IS NOT NULL AND kind != 'delete' AND state NOT IN ${LIST})`,
      JSON.stringify(ids),
      JSON.stringify(FINISHED_STATES),
    );
    this.update(ids, "state = 'removed ' || iif(state = 'queued', 'paused', state)");
  }

  unhide(ids: number[]): void {
    this.update(ids, "state = replace(state, 'removed ', '')");
  }

  setPositions(ids: number[], positionOf: (id: number) => number): void {
    this.database.transaction(() => ids.forEach((id) => this.update([id], 'position = ?', positionOf(id))));
  }

  /** An earlier attempt says nothing about another key or other options, so it is forgotten when they change. */
  retarget(targets: TaskTarget[]): void {
    const sql = `UPDATE tasks SET
        attempted_at = iif(key = ?2 AND option_set_id = ?4, attempted_at, NULL),
        renamed_key = iif(key = ?2 AND option_set_id = ?4 AND ?3 IS NOT NULL, renamed_key, NULL),
        outcome = iif(state IN (?5, 'ready'), outcome, NULL),
        key = ?2, destination_id = ?3, option_set_id = ?4, state = ?5
      WHERE id = ?1`;
    this.database.transaction(() => {
      for (const { id, key, destinationId, optionSetId, state } of targets)
        this.database.run(sql, id, key, destinationId, optionSetId, state);
    });
  }

  delete(ids: number[]): void {
    this.database.run(`DELETE FROM tasks WHERE id IN ${LIST}`, JSON.stringify(ids));
  }

  private insert(jobId: number, position: number, task: NewTask): number {
    return this.database.run(
      `INSERT INTO tasks (queue_id, job_id, position, kind, path, key, source, size, large, destination_id, option_set_id,
         state, looks_secret, outcome, key_md5, reason, phase)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      this.queueId,
      jobId,
      position,
      task.kind,
      task.path,
      task.key,
      task.source,
      task.size,
      sizeClassOf(task),
      task.destinationId,
      task.optionSetId,
      task.state,
      task.looksSecret,
      task.outcome,
      task.keyMd5 ?? null,
      task.reason,
      task.phase,
    ).lastInsertRowid;
  }

  private replace(jobId: number, task: NewTask): number {
    const { id, source, size, looksSecret, outcome, destinationId, reason, phase } = task;
    this.retarget([task]);
    const columns = 'job_id = ?, source = ?, size = ?, large = ?, looks_secret = ?, outcome = ?, reason = ?, phase = ?';
    this.update([id], columns, jobId, source, size, sizeClassOf(task), looksSecret, outcome, reason, phase);
    // The bucket is the same, but the account may be another.
    this.database.run('UPDATE multiparts SET destination_id = ? WHERE task_id = ?', destinationId, id);
    return id;
  }

  private update(ids: number[], assignments: string, ...params: SqlValue[]): void {
    this.database.run(`UPDATE tasks SET ${assignments} WHERE id IN ${LIST}`, ...params, JSON.stringify(ids));
  }
}
