// electron-builder's own deb target downloads fpm from GitHub. dpkg-deb needs no download,
// so the package that the tests install is made exactly as a release is.
import { chmod, cp, mkdir, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { description } from '../../../package.json';
import { execute } from '../../setup/processes.mjs';
import { root } from '../../setup/project.mjs';
import { LIBRARIES } from '../../setup/system-packages.mjs';
import type { Edition } from '../config';
import { desktopEntry } from './desktop-entry';

const APP_FOLDER = 'opt/Hoist';
const COMPLETIONS = {
  bash: 'usr/share/bash-completion/completions/hoist',
  zsh: 'usr/share/zsh/vendor-completions/_hoist',
  fish: 'usr/share/fish/vendor_completions.d/hoist.fish',
};

function fields(values: Record<string, string>, separator: string): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}${separator}${value}\n`)
    .join('');
}

function control(edition: Edition, architecture: string, kibibytes: number): string {
  const warning = '\n This test build runs on an Electron that gets no security fixes. Do not give it real keys.';
  const values = {
    Package: 'hoist',
    // A tilde sorts before the release, so the release upgrades a test build.
    Version: edition.version.replace('-', '~'),
    Architecture: architecture,
    Maintainer: process.env.DEBEMAIL ? `Hoist <${process.env.DEBEMAIL}>` : 'The Hoist project',
    'Installed-Size': String(kibibytes),
    Depends: Object.values(LIBRARIES).join(', '),
    Recommends: 'gnome-keyring | kwalletmanager | keepassxc, libnotify4, xdg-utils',
    Suggests: 'fonts-noto-cjk',
    Section: 'net',
    Priority: 'optional',
    Description: `${edition.title}: upload manager for object storage\n ${description}.${edition.isTestBuild ? warning : ''}`,
  };
  return fields(values, ': ');
}

/** Wraps the unpacked app in a .deb in `output`, and returns its path. */
export async function makeDeb(unpacked: string, edition: Edition, output: string): Promise<string> {
  const stage = join(output, 'deb-stage');
  const place = async (path: string): Promise<string> => {
    await mkdir(dirname(join(stage, path)), { recursive: true });
    return join(stage, path);
  };
  await rm(stage, { recursive: true, force: true });

  await execute('cp', ['--archive', '--link', unpacked, await place(APP_FOLDER)]);
  await symlink(`/${APP_FOLDER}/hoist`, await place('usr/bin/hoist'));
  await cp(join(root, 'LICENSE'), await place('usr/share/doc/hoist/copyright'));
  const entry = fields({ ...desktopEntry(edition.title), Exec: 'hoist %F' }, '=');
  await writeFile(await place('usr/share/applications/hoist.desktop'), `[Desktop Entry]\n${entry}`);
  for (const name of await readdir(join(root, 'build/icons/sizes'))) {
    const target = `usr/share/icons/hicolor/${name.replace('.png', '')}/apps/hoist.png`;
    await cp(join(root, 'build/icons/sizes', name), await place(target));
  }
  for (const [shell, path] of Object.entries(COMPLETIONS)) {
    await writeFile(
      await place(path),
      await execute(process.execPath, [join(root, 'dist/cli.cjs'), 'completion', shell]),
    );
  }

  const architecture = (await execute('dpkg', ['--print-architecture'])).trim();
  const kibibytes = parseInt(await execute('du', ['-sk', stage]));
  await writeFile(await place('DEBIAN/control'), control(edition, architecture, kibibytes));
  await execute('chmod', ['-R', 'u+rwX,go=rX', stage]);
  // Lets the sandbox start on systems that deny ordinary users their own namespaces.
  await chmod(join(stage, APP_FOLDER, 'chrome-sandbox'), 0o4755);

  const deb = join(output, `${edition.fileStem}-linux-${architecture}.deb`);
  const compression = edition.isTestBuild ? ['-Zgzip', '-z1'] : ['-Zxz'];
  await execute('dpkg-deb', ['--build', '--root-owner-group', ...compression, stage, deb]);
  await chmod(join(stage, APP_FOLDER, 'chrome-sandbox'), 0o755);
  await rm(stage, { recursive: true });
  return deb;
}
