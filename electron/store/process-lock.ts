import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { explainDatabaseError, isBusy } from './database-errors';

/**
 * Takes a lock that the system frees when this process dies, and returns its release, or nothing if another process has it.
 * Node has no file locks of its own; SQLite's work everywhere.
 */
export function tryLock(file: string): (() => void) | undefined {
  try {
    mkdirSync(dirname(file), { recursive: true });
    const connection = new DatabaseSync(file);
    try {
      connection.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    } catch (error) {
      connection.close();
      throw error;
    }
    return () => {
      connection.close();
      rmSync(file, { force: true });
    };
  } catch (error) {
    if (isBusy(error)) return undefined;
    throw explainDatabaseError(error, file);
  }
}
