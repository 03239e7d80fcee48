import { join } from 'node:path';
import { takeScreenshot } from '../../e2e/window/queue/readme-scene';
import { root } from '../setup/project.mjs';
import { buildTargets } from './build';

/** Remakes the README's picture from the real window. */
export async function run(_args: string[], systemReady: Promise<void>): Promise<number> {
  await Promise.all([buildTargets(), systemReady]);
  await takeScreenshot(join(root, 'docs/screenshot.png'));
  return 0;
}
