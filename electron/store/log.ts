import { appendFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dataFolder } from './home';

type Fields = Record<string, unknown>;

const ROTATE_AT_BYTES = 2 * 2 ** 20;
const OLD_FILES = 3;

// Callers pass no secrets. This catches one that a server or a library quoted in an error.
const SECRET_VALUE =
  /((?:signature|security-token|customer-key|authorization|password)["']?\s*[=:]\s*["']?)[^"'&\\]+/gi;
const URL_PASSWORD = /(\/\/[^/\s:@]+:)[^/\s@]+(?=@)/g;

/** One JSON object a line, shared by the window and the command. */
export class Log {
  private folder: string | undefined;

  get file(): string {
    return join(this.folder ?? dataFolder(), 'logs', 'hoist.log');
  }

  /** Nothing is written before this, so a refused start leaves the folder alone. */
  keepIn(home: string): void {
    this.folder = home;
  }

  info(text: string, fields?: Fields): void {
    this.write('info', text, fields);
  }

  warn(text: string, fields?: Fields): void {
    this.write('warn', text, fields);
  }

  error(text: string, fields?: Fields): void {
    this.write('error', text, fields);
  }

  private write(level: string, text: string, fields?: Fields): void {
    if (!this.folder) return;
    const line = JSON.stringify({ time: new Date().toISOString(), level, pid: process.pid, text, ...fields });
    try {
      const size = statSync(this.file, { throwIfNoEntry: false })?.size;
      if (size === undefined) mkdirSync(dirname(this.file), { recursive: true });
      else if (size > ROTATE_AT_BYTES) this.rotate();
      appendFileSync(this.file, `${line.replace(SECRET_VALUE, '$1***').replace(URL_PASSWORD, '$1***')}\n`);
    } catch {
      // A log that cannot be written must not stop an upload.
    }
  }

  private rotate(): void {
    for (let age = OLD_FILES; age > 0; age--) {
      const newer = age === 1 ? this.file : `${this.file}.${age - 1}`;
      if (existsSync(newer)) renameSync(newer, `${this.file}.${age}`);
    }
  }
}

export const log = new Log();
