import { spawn, type ChildProcess } from 'node:child_process';
import type { ElectronRuntime } from './runtime';

/** Chromium refuses to start its sandbox for root. Everybody else keeps it. */
export const SANDBOX_SWITCHES: string[] = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** Opens the window of the app in `appFolder`, on this terminal. */
export function spawnWindow(
  electron: ElectronRuntime,
  appFolder: string,
  args: string[],
  env: NodeJS.ProcessEnv = {},
): ChildProcess {
  return spawn(electron.executable, [appFolder, ...SANDBOX_SWITCHES, ...args], {
    stdio: 'inherit',
    // Editors built on Electron leave this variable in their terminals.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ...env },
  });
}
