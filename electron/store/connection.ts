import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite';

export type SqlValue = string | number | null;

/** Follows `IN`, and takes a JSON array. */
export const LIST = '(SELECT value FROM json_each(?))';

/** One SQLite connection with cached statements. `explain` may put a friendlier error in the place of SQLite's. */
export class Connection {
  private readonly statements = new Map<string, StatementSyncInstance>();

  constructor(
    readonly connection: DatabaseSyncInstance,
    protected readonly explain = (error: unknown): unknown => error,
  ) {}

  get<Row>(sql: string, ...params: SqlValue[]): Row | undefined {
    return this.use(sql, (statement) => statement.get(...params) as Row | undefined);
  }

  all<Row>(sql: string, ...params: SqlValue[]): Row[] {
    return this.use(sql, (statement) => statement.all(...params) as Row[]);
  }

  run(sql: string, ...params: SqlValue[]): { changes: number; lastInsertRowid: number } {
    const { changes, lastInsertRowid } = this.use(sql, (statement) => statement.run(...params));
    return { changes: Number(changes), lastInsertRowid: Number(lastInsertRowid) };
  }

  transaction<Result>(work: () => Result): Result {
    if (this.connection.isTransaction) return work();
    // IMMEDIATE waits for another process's write; a deferred one would fail on meeting it.
    this.run('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.run('COMMIT');
      return result;
    } catch (error) {
      if (this.connection.isTransaction) this.run('ROLLBACK');
      throw error;
    }
  }

  private use<Result>(sql: string, action: (statement: StatementSyncInstance) => Result): Result {
    try {
      let statement = this.statements.get(sql);
      if (!statement) this.statements.set(sql, (statement = this.connection.prepare(sql)));
      return action(statement);
    } catch (error) {
      throw this.explain(error);
    }
  }
}
