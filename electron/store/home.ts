import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where the database, the log and the practice bucket live, for window and command alike. */
export function dataFolder(): string {
  const { HOIST_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (HOIST_HOME) return resolve(HOIST_HOME);
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Hoist');
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Hoist');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'hoist');
}
