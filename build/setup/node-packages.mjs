import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { npm } from './processes.mjs';
import { readJson, root } from './project.mjs';

/** @returns {boolean} Whether a package that package.json names is absent, or not at its locked version. */
function isAnyMissing() {
  const locked = readJson(join(root, 'package-lock.json')).packages;
  const { dependencies, devDependencies } = readJson(join(root, 'package.json'));
  return Object.keys({ ...dependencies, ...devDependencies }).some((name) => {
    const manifest = join(root, 'node_modules', name, 'package.json');
    return !existsSync(manifest) || readJson(manifest).version !== locked[`node_modules/${name}`]?.version;
  });
}

/** @returns {Promise<void>} */
export async function installNodePackages() {
  if (!isAnyMissing()) return;
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    return console.error(
      'node_modules differs from the lock file. It is a link to another folder, so it was left alone.',
    );
  }
  console.error('Installing the npm packages...');
  // No dependency needs its install script. `npm install -g GIT_URL` would hand its --global down to this npm.
  const switches = ['--include=dev', '--ignore-scripts', '--global=false', '--prefer-offline', '--no-audit'];
  await npm(['ci', ...switches, '--prefix', root], { cwd: root });
}
