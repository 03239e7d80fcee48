import { fs } from '../disk/real-fs';
import { refusal } from '../model/failure';
import { message } from '../model/messages';

/** In Electron on Windows, `process.stdin` is a stream that has ended already, and no keyboard can be read. */
export const IS_WINDOWS_APP = process.platform === 'win32' && process.versions.electron !== undefined;

/** An empty input cannot be told from one that Windows did not pass on, so it is refused. */
async function* inheritedInput(): AsyncGenerator<Buffer> {
  const stream = fs.createReadStream('', { fd: 0, autoClose: false, highWaterMark: 1024 * 1024 });
  try {
    yield* stream;
  } catch (error) {
    if (stream.bytesRead > 0) throw error;
  }
  if (stream.bytesRead === 0) throw refusal('NoInput', message('stream.none'));
}

/** Use this and never `process.stdin` for data. Its first read fails if there is no real input. */
export function standardInput(): AsyncIterable<Buffer> {
  return IS_WINDOWS_APP ? inheritedInput() : process.stdin;
}
