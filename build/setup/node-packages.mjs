import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { npm } from './processes.mjs';
import { readJson, root } from './project.mjs';

/** @returns {boolean} Whether a package that the lock file requires is absent. */
function isAnyMissing() {
  /** @type {Record<string, { optional?: boolean }>} */
  const locked = readJson(join(root, 'package-lock.json')).packages;
  const { dependencies, devDependencies } = readJson(join(root, 'package.json'));
  return Object.keys({ ...dependencies, ...devDependencies })
    .map((name) => `node_modules/${name}`)
    .some((path) => !locked[path]?.optional && !existsSync(join(root, path, 'package.json')));
}

/** @returns {Promise<void>} */
export async function installNodePackages() {
  if (!isAnyMissing()) return;
  console.error('Installing the npm packages...');
  await npm(['ci', '--include=dev', '--no-audit', '--no-fund'], { cwd: root });
}
