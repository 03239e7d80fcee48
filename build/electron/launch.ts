import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { capture } from '../setup/processes.mjs';
import type { ElectronRuntime } from './runtime';

const isRoot = process.getuid?.() === 0;

/** Chromium refuses to start its sandbox for root. Everybody else keeps it. */
export const SANDBOX_SWITCHES: string[] = isRoot ? ['--no-sandbox'] : [];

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

/** Electron crashes without a display, so say what is wrong before it does. */
export function requireDisplay(args: string[]): void {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  const choosesPlatform = args.some((arg) => /^--(ozone-platform|display|headless)/.test(arg));
  if (process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY || choosesPlatform) return;
  throw new Error('There is no display to open the window on. `hoist upload` needs none: see `hoist --help`.');
}

/** Where ordinary users get no namespaces (Ubuntu 24.04, say), the sandbox needs its helper to be root's. */
async function explainSandboxFailure({ folder }: ElectronRuntime): Promise<void> {
  if (process.platform !== 'linux' || isRoot) return;
  const helper = join(folder, 'chrome-sandbox');
  const namespaces = await capture('unshare', ['--user', '--map-root-user', 'true']).catch(() => undefined);
  if (namespaces?.status === 0 || statSync(helper).mode & 0o4000) return;
  console.error(`This system blocks Chromium's sandbox. Allow it once with:
  sudo chown root '${helper}' && sudo chmod 4755 '${helper}'`);
}

/** Opens the window and waits for it to close. Resolves with its exit status. */
export async function runWindow(electron: ElectronRuntime, appFolder: string, args: string[]): Promise<number> {
  const window = spawnWindow(electron, appFolder, args);
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => window.kill(signal));
  await once(window, 'exit');
  if (window.signalCode === 'SIGTRAP') await explainSandboxFailure(electron);
  return window.exitCode ?? 1;
}
