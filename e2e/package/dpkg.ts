import { spawnSync } from 'node:child_process';
import { execute } from '../../build/setup/processes.mjs';

async function apt(...args: string[]): Promise<void> {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  await execute('apt-get', ['--yes', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=120', ...args], { env });
}

export function isHoistInstalled(): boolean {
  const { stdout } = spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', 'hoist']);
  return String(stdout) === 'installed';
}

export function installDeb(path: string): Promise<void> {
  return apt('install', path);
}

export function removeDeb(): Promise<void> {
  return apt('purge', 'hoist');
}
