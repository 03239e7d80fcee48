import { HoistError, refusal } from '../model/failure';
import { message } from '../model/messages';

const SQLITE = { busy: 5, readOnly: 8, io: 10, corrupt: 11, full: 13, cannotOpen: 14, notADatabase: 26 };

/** The library's `all()` reports only SQLite's fixed text for a result, not its code. */
const RESULTS_BY_TEXT: Record<string, number> = {
  'database is locked': SQLITE.busy,
  'attempt to write a readonly database': SQLITE.readOnly,
  'disk I/O error': SQLITE.io,
  'database disk image is malformed': SQLITE.corrupt,
  'database or disk is full': SQLITE.full,
  'unable to open database file': SQLITE.cannotOpen,
  'file is not a database': SQLITE.notADatabase,
};

function resultCode(error: unknown): number | undefined {
  const { errcode, message: text } = error as Error & { errcode?: number };
  return errcode === undefined ? RESULTS_BY_TEXT[text] : errcode & 0xff;
}

export function isBusy(error: unknown): boolean {
  return resultCode(error) === SQLITE.busy;
}

export function isDamage(error: unknown): boolean {
  return resultCode(error) === SQLITE.corrupt || resultCode(error) === SQLITE.notADatabase;
}

/** Puts what the disk did to the database into words. A fault in Hoist's own SQL passes through. */
export function explainDatabaseError(error: unknown, file: string): unknown {
  if (error instanceof HoistError) return error;
  const { message: detail, code, syscall } = error as NodeJS.ErrnoException;
  const result = resultCode(error);
  if (isDamage(error)) return refusal('DatabaseDamaged', message('store.damaged', { file }), detail);
  if (isBusy(error)) return refusal('DatabaseBusy', message('store.busy', { file }), detail);
  if (result === SQLITE.full || code === 'ENOSPC' || code === 'EDQUOT') {
    return refusal('DiskFull', message('store.diskFull', { file }), detail);
  }
  if (syscall || result === SQLITE.io || result === SQLITE.readOnly || result === SQLITE.cannotOpen) {
    return refusal('DatabaseUnwritable', message('store.unwritable', { file }), detail);
  }
  return error;
}
