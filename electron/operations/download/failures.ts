import { dirname } from 'node:path';
import { accountError, HoistError, refusal } from '../../model/failure';
import { message } from '../../model/messages';

const CODES: Record<string, string> = { LINK: 'LinkInTheWay', ENOTDIR: 'FileInTheWay' };

export function cutOff(detail?: string): HoistError {
  return new HoistError({ kind: 'transient', code: 'IncompleteBody', message: message('download.cutOff'), detail });
}

export function damaged(check: string): HoistError {
  return refusal('DownloadDamaged', message('download.damaged', { check }));
}

/** Puts the disk's error about this file into words, and leaves any other as it is. */
export function asSaveFailure(error: unknown, path: string): unknown {
  const { code, message: detail } = error as NodeJS.ErrnoException;
  if (error instanceof HoistError || typeof code !== 'string' || code.startsWith('ERR_')) return error;
  const folder = dirname(path);
  // Every other download would fail too, so they are all held.
  if (code === 'ENOSPC' || code === 'EDQUOT') return accountError('DiskFull', message('download.diskFull', { folder }));
  return refusal(CODES[code] ?? 'CannotSave', message('download.cannotSave', { folder, cause: code }), detail || code);
}
