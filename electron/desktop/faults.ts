import { failureOf, type Failure } from '../model/failure';
import { log } from '../store/log';

/** A fault that repeats is logged each time, but shown no more often than this. */
const QUIET_MS = 10_000;

export function logFault(text: string, error: unknown): void {
  log.error(text, { error: error instanceof Error ? error.stack : String(error) });
}

/** Replaces Electron's dialog with a stack trace by a line in the log and a plain notice. */
export function catchFaults(show: (failure: Failure) => void): void {
  let shownAt = -Infinity;
  const report = (error: unknown): void => {
    logFault('Uncaught error', error);
    if (performance.now() - shownAt < QUIET_MS) return;
    shownAt = performance.now();
    show(failureOf(error));
  };
  process.on('uncaughtException', report);
  process.on('unhandledRejection', report);
}
