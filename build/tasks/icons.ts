import { Resvg } from '@resvg/resvg-js';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { root } from '../setup/project.mjs';

const ICONS = join(root, 'build/icons');

/** Source, size in pixels, and the PNG to write. app/ is for the running app, sizes/ for the installers. */
const RENDERINGS: [string, number, string][] = [
  ['icon.svg', 512, 'app/icon.png'],
  ['icon.svg', 32, 'app/tray.png'],
  ['icon.svg', 64, 'app/tray@2x.png'],
  ['tray-template.svg', 16, 'app/trayTemplate.png'],
  ['tray-template.svg', 32, 'app/trayTemplate@2x.png'],
  ...[16, 32, 48, 128, 256, 512].map((size): [string, number, string] => [
    'icon.svg',
    size,
    `sizes/${size}x${size}.png`,
  ]),
];

/** Redraws the PNG icons from their SVG sources. */
export async function run(): Promise<number> {
  for (const [source, size, target] of RENDERINGS) {
    const drawing = new Resvg(await readFile(join(ICONS, source)), {
      fitTo: { mode: 'width', value: size },
      font: { loadSystemFonts: false },
    });
    await mkdir(dirname(join(ICONS, target)), { recursive: true });
    await writeFile(join(ICONS, target), drawing.render().asPng());
  }
  return 0;
}
