import { lstat, mkdir, realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { npm } from '../setup/processes.mjs';
import { root } from '../setup/project.mjs';
import { buildTargets } from './build';

/**
 * For `npm install -g GIT_URL`, npm runs a second npm in a temporary clone. That one inherits --global, and so replaces
 * the folder being installed with a link to the clone, which is about to be deleted. Put a real folder back.
 * Whatever was already in the folder is lost, which is why package.json bundles its dependencies.
 */
async function undoLinkToTemporaryClone(): Promise<void> {
  if (process.env.npm_config_global !== 'true') return;
  const installed = join((await npm(['root', '--global'])).trim(), 'hoist');
  const isLink = (await lstat(installed).catch(() => undefined))?.isSymbolicLink();
  if (!isLink || (await realpath(installed)) !== (await realpath(root))) return;
  await rm(installed);
  await mkdir(installed);
}

/** npm runs this before it packs, and when it installs from git. */
export async function run(): Promise<number> {
  // From git, it runs first under the second npm and then again just before packing. One build is enough.
  const isSecondNpm = Boolean(process.env._PACOTE_NO_PREPARE_);
  await (isSecondNpm ? undoLinkToTemporaryClone() : buildTargets());
  return 0;
}
