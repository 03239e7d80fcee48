import { spawnSync } from 'node:child_process';
import { execute } from '../../build/setup/processes.mjs';

export function isHoistInstalled(): boolean {
  const { stdout } = spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', 'hoist']);
  return String(stdout) === 'installed';
}

export async function installDeb(path: string): Promise<void> {
  await execute('dpkg', ['--install', path]);
}

export async function removeDeb(): Promise<void> {
  await execute('dpkg', ['--purge', 'hoist']);
}
