import type { SyncReason } from '../model/job';
import { PENDING_STATES, TASK_STATES, type QueueView, type TaskState } from '../model/queue';
import { LIST, type SqlValue } from './connection';
import type { Database } from './database';
import type { SizeClass, TaskRecord, WaitingTask } from './task-record';

export const WINDOW_QUEUE = 'window';

/** Tasks that are alike in all that decides their options. */
export type TaskGroup = Pick<TaskRecord, 'kind' | 'destinationId' | 'optionSetId' | 'state'> & {
  files: number;
  bytes: number;
  firstId: number;
};

/** A task must meet every part that is given. */
export interface TaskFilter extends Partial<QueueView> {
  jobId?: number;
  exceptJobId?: number;
  reason?: SyncReason;
  failureCode?: string;
  /** Those that look secret, and whose path begins so. */
  secretBelow?: string;
  accountId?: string;
  bucket?: string;
  /** Those that were removed, and that Undo could bring back. */
  isHidden?: boolean;
}

export type Totals = Record<TaskState, { files: number; bytes: number }>;

const TASK_FIELDS =
  `id jobId kind position path key renamedKey keyMd5 source size destinationId optionSetId state looksSecret attemptedAt
  fingerprint signedBy finishedAt outcome reason phase`
    .split(/\s+/)
    .map((field) => `'${field}', ${field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}`)
    .join(', ');
const WAITING_FIELDS = `${TASK_FIELDS}, 'hasParts', EXISTS (SELECT 1 FROM multiparts WHERE task_id = found.id)`;
const IS_HIDDEN = "state LIKE 'removed %'";
const ORDERS: Record<QueueView['sort'], string> = {
  position: 'position',
  name: 'key COLLATE NOCASE',
  size: 'size',
  // What needs attention comes first.
  state:
    "instr('conflict failed queued paused ready cancelled skipped uploaded downloaded deleted copied moved updated undeleted restoring restored', state)",
};

/** Reads the tasks of one queue: the window's, or one command's. */
export class TaskReader {
  readonly queueId: number;

  constructor(
    protected readonly database: Database,
    queueName: string,
  ) {
    this.queueId =
      database.get<{ id: number }>('SELECT id FROM queues WHERE name = ?', queueName)?.id ??
      database.run('INSERT INTO queues (name) VALUES (?)', queueName).lastInsertRowid;
  }

  /** In the order asked, without hidden tasks and other queues' tasks. */
  get(ids: number[]): TaskRecord[] {
    const query = `SELECT tasks.* FROM (SELECT value AS wanted FROM json_each(?)) CROSS JOIN tasks ON id = wanted
      WHERE queue_id = ? AND NOT ${IS_HIDDEN}`;
    return this.select(query, [JSON.stringify(ids), this.queueId]);
  }

  /** Every task in these states, a page at a time. */
  *pages(states: readonly TaskState[]): Generator<TaskRecord[]> {
    const sql = `SELECT * FROM tasks WHERE id > ? AND +queue_id = ? AND +state IN ${LIST} ORDER BY id LIMIT 1000`;
    for (let after = 0; ;) {
      const page = this.select(sql, [after, this.queueId, JSON.stringify(states)]);
      if (page.length === 0) return;
      yield page;
      after = page.at(-1)!.id;
    }
  }

  /** Found off the main thread. */
  async ids(filter: TaskFilter): Promise<number[]> {
    const { states = [], text, sort = 'position', descending } = filter;
    const tests: [sql: string, param: SqlValue | undefined][] = [
      ['queue_id = ?', this.queueId],
      [`(${IS_HIDDEN}) = ?`, Number(filter.isHidden ?? false)],
      [`state IN ${LIST}`, states.length > 0 ? JSON.stringify(states) : undefined],
      ["key LIKE ? ESCAPE '\\'", text ? `%${text.replace(/[\\%_]/g, '\\$&')}%` : undefined],
      ['looks_secret AND instr(path, ?) = 1', filter.secretBelow],
      ['job_id = ?', filter.jobId],
      ['reason = ?', filter.reason],
      ["outcome ->> '$.failure.code' = ?", filter.failureCode],
      ['job_id != ?', filter.exceptJobId],
      ['destination_id IN (SELECT id FROM destinations WHERE account_id = ?)', filter.accountId],
      ['destination_id IN (SELECT id FROM destinations WHERE bucket = ?)', filter.bucket],
    ];
    const given = tests.filter(([, param]) => param !== undefined);
    const [found] = await this.database.read<{ ids: string }>(
      `SELECT json_group_array(id) AS ids FROM (SELECT id FROM tasks WHERE ${given.map(([sql]) => sql).join(' AND ')}
       ORDER BY ${ORDERS[sort]} ${descending ? 'DESC' : ''}, position)`,
      ...given.map(([, param]) => param ?? null),
    );
    return JSON.parse(found?.ids ?? '[]') as number[];
  }

  /** Each job's tasks in their order, and the jobs in the order of their first tasks. Found off the main thread. */
  async idsByJob(): Promise<{ jobId: number; ids: number[] }[]> {
    const jobs = await this.database.read<{ jobId: number; ids: string }>(
      `SELECT job_id AS jobId, json_group_array(id ORDER BY position) AS ids FROM tasks
       WHERE +queue_id = ? AND NOT ${IS_HIDDEN} GROUP BY job_id ORDER BY min(position)`,
      this.queueId,
    );
    return jobs.map(({ jobId, ids }) => ({ jobId, ids: JSON.parse(ids) as number[] }));
  }

  /** One column of these tasks, in their order. Found off the main thread. */
  async column<Name extends 'key' | 'path' | 'position'>(name: Name, ids: number[]): Promise<TaskRecord[Name][]> {
    const [found] = await this.database.read<{ list: string }>(
      `SELECT json_group_array((SELECT tasks.${name} FROM tasks WHERE tasks.id = wanted.value)) AS list FROM json_each(?) AS wanted`,
      JSON.stringify(ids),
    );
    return JSON.parse(found?.list ?? '[]') as TaskRecord[Name][];
  }

  /** Found off the main thread. */
  groups(ids: number[] | 'all'): Promise<TaskGroup[]> {
    return this.database.read(
      `SELECT kind, destination_id AS destinationId, option_set_id AS optionSetId, state,
              count(*) AS files, total(size) AS bytes, min(id) AS firstId
       FROM tasks WHERE +queue_id = ? AND NOT ${IS_HIDDEN} ${ids === 'all' ? '' : `AND id IN ${LIST}`}
       GROUP BY 1, 2, 3, 4 ORDER BY firstId`,
      this.queueId,
      ...(ids === 'all' ? [] : [JSON.stringify(ids)]),
    );
  }

  withKey(key: string, exceptId = 0): TaskRecord[] {
    return this.select('SELECT * FROM tasks WHERE queue_id = ? AND key = ? AND id != ?', [this.queueId, key, exceptId]);
  }

  /** Any upload to this destination with this key or, if it ends in a slash, below it. */
  uploadAt(destinationId: number | null, key: string): TaskRecord | undefined {
    // "0" is the character after the slash.
    const end = key.endsWith('/') ? `${key.slice(0, -1)}0` : `${key}\u0001`;
    const query = `SELECT * FROM tasks INDEXED BY tasks_by_key
      WHERE queue_id = ? AND key >= ? AND key < ? AND destination_id IS ? AND kind = 'upload' LIMIT 1`;
    return this.select(query, [this.queueId, key, end, destinationId])[0];
  }

  /** The ones among these keys that a task other than the given one has: usually none, which one query can learn. */
  keysOfOthers(claims: [key: string, id: number][]): Set<string> {
    const found = this.database.all<{ place: number }>(
      `SELECT claims.key AS place FROM json_each(?) AS claims
       WHERE EXISTS (SELECT 1 FROM tasks WHERE queue_id = ? AND key = claims.value ->> 0 AND id != claims.value ->> 1)`,
      JSON.stringify(claims),
      this.queueId,
    );
    return new Set(found.flatMap(({ place }) => claims[place]?.[0] ?? []));
  }

  waiting(destinationId: number, sizeClass: SizeClass, afterPosition: number, limit: number): WaitingTask[] {
    // With a bare parameter as its limit, SQLite would compile the statement anew at each call.
    const query = `SELECT * FROM tasks INDEXED BY tasks_waiting
      WHERE queue_id = ? AND state = 'queued' AND phase = 0 AND destination_id = ? AND large = ? AND position > ?
      ORDER BY position LIMIT ? + 0`;
    return this.select(query, [this.queueId, destinationId, sizeClass, afterPosition, limit], WAITING_FIELDS);
  }

  /** Where a job still has queued tasks, if anywhere. Found off the main thread. */
  async waitingDestinationOf(jobId: number): Promise<number | undefined> {
    const sql = `SELECT destination_id AS id FROM tasks INDEXED BY tasks_waiting
      WHERE queue_id = ? AND state = 'queued' AND job_id = ? LIMIT 1`;
    return (await this.database.read<{ id: number }>(sql, this.queueId, jobId))[0]?.id;
  }

  /** Hops through the index, so the cost is per destination and not per task. */
  waitingDestinations(): number[] {
    const ids: number[] = [];
    for (;;) {
      const next = this.database.get<{ id: number }>(
        `SELECT destination_id AS id FROM tasks INDEXED BY tasks_waiting
         WHERE queue_id = ? AND state = 'queued' AND phase = 0 AND destination_id > ? ORDER BY destination_id LIMIT 1`,
        this.queueId,
        ids.at(-1) ?? 0,
      );
      if (!next) return ids;
      ids.push(next.id);
    }
  }

  /** Of one job, or of all. */
  totals(jobId?: number): Totals {
    const rows = this.database.all<{ state: string; files: number; bytes: number }>(
      `SELECT state, sum(files) AS files, sum(bytes) AS bytes FROM totals
       WHERE queue_id = ? AND job_id BETWEEN ? AND ? GROUP BY state`,
      this.queueId,
      jobId ?? 0,
      jobId ?? Number.MAX_SAFE_INTEGER,
    );
    const of = (state: TaskState): Totals[TaskState] =>
      rows.find((row) => row.state === state) ?? { files: 0, bytes: 0 };
    return Object.fromEntries(TASK_STATES.map((state) => [state, of(state)])) as Totals;
  }

  async firstPosition(): Promise<number> {
    const [first] = await this.database.read<{ position: number }>('SELECT min(position) AS position FROM tasks');
    return first?.position ?? 0;
  }

  /** One JSON text is several times cheaper to cross from SQLite than as many rows. */
  private select<Task extends TaskRecord>(query: string, params: SqlValue[], fields = TASK_FIELDS): Task[] {
    const sql = `SELECT json_group_array(json_object(${fields})) AS tasks FROM (${query}) AS found`;
    return JSON.parse(this.database.get<{ tasks: string }>(sql, ...params)?.tasks ?? '[]') as Task[];
  }
}

/** How many of the window's tasks still need this account. */
export async function pendingInWindow(database: Database, accountId: string): Promise<number> {
  return (await new TaskReader(database, WINDOW_QUEUE).ids({ accountId, states: [...PENDING_STATES] })).length;
}
