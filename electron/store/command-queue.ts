import { QueueStore, ROW_COLUMNS, type NewRow, type RowRecord } from './queue';

/** A command's queue, which lasts from an interrupted run to the run that finishes it. */
export class CommandQueueStore extends QueueStore {
  /** Holds back an earlier run's rows until this run's walk meets their files again. Returns whether there are any. */
  reopen(destinationId: number): boolean {
    return this.database.transaction(() => {
      this.database.run("UPDATE uploads SET state = 'paused' WHERE queue_id = ? AND state = 'queued'", this.id);
      // The same bucket, perhaps through another account.
      this.database.run(
        'UPDATE multiparts SET destination_id = ? WHERE (SELECT queue_id FROM uploads WHERE id = row_id) = ?',
        destinationId,
        this.id,
      );
      this.database.run('DELETE FROM walks WHERE queue_id = ?', this.id);
      return this.database.get('SELECT 1 FROM uploads WHERE queue_id = ?', this.id) !== undefined;
    });
  }

  /** Takes an earlier run's row into this walk. */
  adopt(earlier: RowRecord, row: NewRow, large: boolean): void {
    this.retarget({ ...row, id: earlier.id });
    this.database.run(
      'UPDATE uploads SET walk_id = ?, size = ?, large = ? WHERE id = ?',
      row.walkId,
      row.size,
      Number(large),
      earlier.id,
    );
  }

  /** Drops the rows of files that are gone, which abandons their parts. */
  dropOutside(walkId: number): void {
    this.database.run('DELETE FROM uploads WHERE queue_id = ? AND walk_id != ?', this.id, walkId);
  }

  *queued(): Generator<RowRecord> {
    const sql = `SELECT ${ROW_COLUMNS} FROM uploads WHERE id > ? AND +queue_id = ? AND +state = 'queued' ORDER BY id LIMIT 1000`;
    for (let page: RowRecord[], after = 0; (page = this.database.all(sql, after, this.id)).length > 0;) {
      yield* page;
      after = page.at(-1)?.id ?? Infinity;
    }
  }

  /**
   * Ends the batch, so that the same command sends everything anew. Failed rows stay if they have parts or an unresolved try.
   * It goes in steps, so that the window is not locked out meanwhile, and returns whether there is more to do.
   */
  finishSome(): boolean {
    const { changes } = this.database.run(
      `DELETE FROM uploads WHERE id IN (
         SELECT id FROM uploads WHERE +queue_id = ? AND (state != 'failed' OR
           (attempted_at IS NULL AND id NOT IN (SELECT row_id FROM multiparts WHERE row_id IS NOT NULL))) LIMIT 5000)`,
      this.id,
    );
    if (changes > 0) return true;
    this.database.transaction(() => {
      this.database.run('DELETE FROM walks WHERE queue_id = ?', this.id);
      if (this.database.get('SELECT 1 FROM uploads WHERE queue_id = ?', this.id)) return;
      this.database.run('DELETE FROM totals WHERE queue_id = ?', this.id);
      this.database.run('DELETE FROM queues WHERE id = ?', this.id);
    });
    return false;
  }
}
