import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { isCommandLine } from '../../electron/model/subcommands';
import { requireDisplay, runWindow } from '../electron/launch';
import { findElectron } from '../electron/runtime';
import { dist, root } from '../setup/project.mjs';
import { buildTargets } from './build';

/** Builds, then does what `hoist ARGS` does. */
export async function run(args: string[], systemReady: Promise<void>): Promise<number> {
  // npm runs scripts in the project's root, but relative paths are meant from where it was typed.
  process.chdir(process.env.INIT_CWD ?? root);
  if (isCommandLine(args)) {
    await buildTargets(['cli']);
    return spawnSync(process.execPath, [join(dist, 'cli.cjs'), ...args], { stdio: 'inherit' }).status ?? 1;
  }
  const [electron] = await Promise.all([findElectron(), buildTargets(), systemReady]);
  requireDisplay(args);
  return runWindow(electron, root, args);
}
