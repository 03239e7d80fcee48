import { build } from 'electron-builder';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { findElectron } from '../electron/runtime';
import { builderConfig, editionFor } from '../package/config';
import { makeDeb } from '../package/linux/deb';
import { root } from '../setup/project.mjs';
import { hasProgram } from '../setup/system-packages.mjs';
import { buildTargets } from './build';

const OPTIONS = {
  /** Refuse the fallback Electron. */
  release: { type: 'boolean', default: false },
  /** Package dist/ as it is. */
  'no-build': { type: 'boolean' },
  output: { type: 'string', default: join(root, 'release') },
} as const;

/** Builds the installers for this system. */
export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: OPTIONS });
  const output = resolve(values.output);
  const electron = await findElectron();
  const edition = editionFor(electron, values.release);
  if (!values['no-build']) await buildTargets();

  const config = builderConfig(electron, edition, output);
  const installers = await build({ projectDir: root, config, publish: 'never' });
  if (process.platform === 'linux') {
    const unpacked = join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
    if (hasProgram('dpkg-deb')) installers.push(await makeDeb(unpacked, edition, output));
    else console.error(`No .deb was made, since dpkg-deb is not installed. The app is in ${unpacked}.`);
  }
  for (const path of installers) console.log(`Built ${edition.title}: ${path}`);
  return 0;
}
