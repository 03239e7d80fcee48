import { chmod, cp, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'vite';
import {
  COMMAND_ENTRIES,
  DESKTOP_ENTRIES,
  launcherBundle,
  nodeBundle,
  preloadBundle,
  rendererBundle,
} from '../bundles';
import { dist, root } from '../setup/project.mjs';

const TARGETS = ['cli', 'desktop', 'renderer'];

async function removeOldBundles(): Promise<void> {
  const names = await readdir(dist).catch(() => []);
  await Promise.all(names.filter((name) => name.endsWith('.cjs')).map((name) => rm(join(dist, name))));
}

export function copyIcons(): Promise<void> {
  return cp(join(root, 'build/icons/app'), join(dist, 'icons'), { recursive: true });
}

/** Builds the named targets, or all of them. */
export async function buildTargets(targets: string[] = TARGETS): Promise<void> {
  const cli = targets.includes('cli');
  const desktop = targets.includes('desktop');
  if (cli && desktop) await removeOldBundles();
  await Promise.all([
    (cli || desktop) && build(nodeBundle({ ...(cli && COMMAND_ENTRIES), ...(desktop && DESKTOP_ENTRIES) })),
    cli && build(launcherBundle()),
    desktop && build(preloadBundle()),
    desktop && copyIcons(),
    targets.includes('renderer') && build(rendererBundle()),
  ]);
  if (cli) await chmod(join(dist, 'hoist.cjs'), 0o755);
}

export async function run(args: string[]): Promise<number> {
  const unknown = args.find((name) => !TARGETS.includes(name));
  if (unknown) throw new Error(`There is no build target "${unknown}". Choose from: ${TARGETS.join(', ')}.`);
  await buildTargets(args.length > 0 ? args : TARGETS);
  return 0;
}
