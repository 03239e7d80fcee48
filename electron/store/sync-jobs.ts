import type { Failure } from '../model/failure';
import { SYNC_REASONS, type SyncReason } from '../model/job';
import { FINISHED_STATES, TASK_STATES, type TaskState } from '../model/queue';
import { noneOf } from '../model/receipt';
import { isPage, MOST_MISSING_ASSETS, PHASES, type Phase, type SyncFindings, type SyncStatus } from '../model/sync';
import { LIST } from './connection';
import type { Database } from './database';

export interface SyncJob {
  id: number;
  phase: 'planning' | 'syncing' | 'done';
  starts: boolean;
  findings?: SyncFindings;
  /** A transfer was taken out of the job before it was done. */
  lostTask: boolean;
  isMirror: boolean;
  withheld?: SyncStatus['withheld'];
}

type Row = Pick<SyncJob, 'id' | 'phase'> & {
  starts: number;
  findings: string | null;
  lostTask: number;
  isMirror: number | null;
  withheld: SyncJob['withheld'] | null;
};

/** Tasks change this many to a transaction, so that nobody is locked out for long. */
const STEP_TASKS = 5000;
const OF_JOB = 'FROM tasks INDEXED BY tasks_of_sync WHERE reason IS NOT NULL AND job_id = ?';
const IS_UNDONE = "phase = 0 AND state IN ('failed', 'cancelled', 'ready')";
const EARLIER_JOBS = `SELECT earlier.id FROM jobs AS earlier, jobs AS later
  WHERE later.id = ? AND earlier.id < later.id AND earlier.queue_id = later.queue_id
    AND earlier.destination_id = later.destination_id AND earlier.spec ->> 'kind' = 'sync'
    AND earlier.spec ->> 'path' = later.spec ->> 'path'`;

/** The sync jobs of one queue, and the phases of their tasks. */
export class SyncJobTable {
  constructor(
    private readonly database: Database,
    private readonly queueId: number,
  ) {}

  get(id: number): SyncJob | undefined {
    return this.select('id = ?', id)[0];
  }

  /** Those that are planned and have not ended. */
  open(): SyncJob[] {
    return this.select("phase = 'syncing' AND queue_id = ?", this.queueId);
  }

  saveFindings(id: number, findings: SyncFindings): void {
    this.database.run('UPDATE jobs SET findings = ? WHERE id = ?', JSON.stringify(findings), id);
  }

  markStarted(id: number): void {
    this.database.run('UPDATE jobs SET starts = 1 WHERE id = ?', id);
  }

  noteLostTask(id: number): void {
    this.database.run('UPDATE jobs SET lost_task = 1 WHERE id = ?', id);
  }

  withhold(id: number, why: NonNullable<SyncJob['withheld']>): void {
    this.database.run('UPDATE jobs SET withheld = ? WHERE id = ?', why, id);
  }

  end(id: number): void {
    this.database.run("UPDATE jobs SET phase = 'done' WHERE id = ?", id);
  }

  /** Whether a task waits for this phase, in any state or in one of these. Those that wait no more have the first. */
  has(id: number, phase: Phase, states?: readonly TaskState[]): boolean {
    const sql = `SELECT 1 ${OF_JOB} AND phase = ?`;
    const found = states
      ? this.database.get(`${sql} AND state IN ${LIST}`, id, phase, JSON.stringify(states))
      : this.database.get(sql, id, phase);
    return found !== undefined;
  }

  /** Whether a transfer has failed, or will not run. */
  hasUndone(id: number): boolean {
    return this.database.get(`SELECT 1 ${OF_JOB} AND ${IS_UNDONE} AND kind != 'delete'`, id) !== undefined;
  }

  /** The keys of some such uploads that are no pages. */
  undoneAssets(id: number): string[] {
    const sql = `SELECT key ${OF_JOB} AND ${IS_UNDONE} AND kind = 'upload' LIMIT ${10 * MOST_MISSING_ASSETS}`;
    return this.database.all<{ key: string }>(sql, id).flatMap(({ key }) => (isPage(key) ? [] : key));
  }

  /** Lets some of the tasks that wait for this phase run. */
  release(id: number, phase: Phase): void {
    const some = `SELECT id ${OF_JOB} AND phase = ? LIMIT ${STEP_TASKS}`;
    this.database.run(`UPDATE tasks SET phase = 0 WHERE id IN (${some})`, id, phase);
  }

  dropSomeDeletions(id: number): void {
    const some = `SELECT id ${OF_JOB} AND phase = ? LIMIT ${STEP_TASKS}`;
    this.database.run(`DELETE FROM tasks WHERE id IN (${some})`, id, PHASES.deletions);
  }

  /** Earlier syncs of the same folder delete nothing more, since this one may take their failed tasks over. */
  supersedeEarlier(id: number): void {
    this.database.transaction(() => {
      this.database.run(`UPDATE jobs SET lost_task = 1 WHERE phase != 'done' AND id IN (${EARLIER_JOBS})`, id);
      // The last one stays, for whoever has yet to read its result.
      this.database.run(
        `DELETE FROM jobs WHERE phase = 'done' AND id IN (${EARLIER_JOBS} ORDER BY earlier.id DESC LIMIT -1 OFFSET 1)
           AND NOT EXISTS (SELECT 1 FROM tasks WHERE reason IS NOT NULL AND job_id = jobs.id)`,
        id,
      );
    });
  }

  /** The tasks that earlier syncs of the same folder left undone, and that this one has no use for. */
  leftovers(id: number): number[] {
    const sql = `SELECT id FROM tasks INDEXED BY tasks_of_sync WHERE reason IS NOT NULL AND job_id IN (${EARLIER_JOBS})
      AND phase IN (0, 1, 2) AND state IN ('failed', 'cancelled', 'ready')`;
    return this.database.all<{ id: number }>(sql, id).map((task) => task.id);
  }

  /** Found off the main thread. */
  async tally(id: number): Promise<Pick<SyncStatus, 'totals' | 'counts' | 'firstFailure'>> {
    const groups = await this.database.read<{ reason: SyncReason; state: TaskState; files: number; bytes: number }>(
      `SELECT reason, state, count(*) AS files, total(size) AS bytes ${OF_JOB} AND state IN ${LIST} GROUP BY 1, 2`,
      id,
      JSON.stringify(TASK_STATES),
    );
    const none = SYNC_REASONS.map((reason) => [reason, { files: 0, bytes: 0 }]);
    const [totals, counts] = [Object.fromEntries(none) as SyncStatus['totals'], noneOf(TASK_STATES)];
    for (const { reason, state, files, bytes } of groups) {
      totals[reason].files += files;
      totals[reason].bytes += bytes;
      counts[state] += files;
    }
    const [failed] = await this.database.read<{ path: string; key: string; failure: string }>(
      `SELECT path, key, outcome -> 'failure' AS failure ${OF_JOB} AND state NOT IN ${LIST} AND failure IS NOT NULL LIMIT 1`,
      id,
      JSON.stringify(FINISHED_STATES),
    );
    return { totals, counts, firstFailure: failed && { ...failed, failure: JSON.parse(failed.failure) as Failure } };
  }

  private select(where: string, param: number): SyncJob[] {
    const sql = `SELECT id, phase, starts, findings, lost_task AS lostTask, withheld, spec ->> 'mirror' AS isMirror
      FROM jobs WHERE ${where}`;
    return this.database.all<Row>(sql, param).map((row) => ({
      ...row,
      starts: row.starts === 1,
      findings: row.findings === null ? undefined : (JSON.parse(row.findings) as SyncFindings),
      lostTask: row.lostTask === 1,
      isMirror: row.isMirror === 1,
      withheld: row.withheld ?? undefined,
    }));
  }
}
