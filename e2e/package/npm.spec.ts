import { cpSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execute, npm } from '../../build/setup/processes.mjs';
import { readJson, root } from '../../build/setup/project.mjs';
import { isolatedEnv } from '../support/environment';
import { tempFolder } from '../support/files';
import { expect, test } from '../support/window';
import { uploadByCommand, uploadByWindow } from './journeys';

const NOT_SOURCE = ['.git', 'node_modules', 'dist', 'release', 'test-results'];

/** Packing builds, so it happens in a copy: other tests are running from dist/. */
function copyOfSource(): string {
  const copy = tempFolder();
  cpSync(root, copy, { recursive: true, filter: (path) => !NOT_SOURCE.includes(relative(root, path)) });
  return copy;
}

async function installGlobally(source: string): Promise<string> {
  const prefix = tempFolder();
  await npm(['install', '--global', '--prefix', prefix, '--prefer-offline', source], { cwd: prefix });
  return join(prefix, 'bin/hoist');
}

test('npm installs the packed tarball, whose window fetches Electron on first use', async ({ desktop }) => {
  test.slow();
  const copy = copyOfSource();
  // The build that packing would run is left to the git test.
  const locked = Object.entries<{ inBundle?: boolean }>(readJson(join(root, 'package-lock.json')).packages);
  const bundled = locked.filter(([, { inBundle }]) => inBundle).map(([path]) => path);
  for (const path of ['dist', ...bundled]) cpSync(join(root, path), join(copy, path), { recursive: true });
  await npm(['pack', '--ignore-scripts'], { cwd: copy });
  const program = await installGlobally(
    join(
      copy,
      readdirSync(copy).find((name) => name.endsWith('.tgz'))!,
    ),
  );

  await uploadByCommand(program);

  // An empty cache, but this machine's way to the downloads: its proxy, mirror and npm settings.
  const downloadSettings = Object.entries(process.env).filter(([name]) =>
    /^(npm_config_|electron_|node_extra)|_proxy$/i.test(name),
  );
  const env = isolatedEnv({
    ...Object.fromEntries(downloadSettings),
    ...desktop.env,
    HOME: process.env.HOME,
    XDG_CACHE_HOME: tempFolder(),
  });
  expect(await uploadByWindow(program, tempFolder(), { env })).toContain('Downloading Electron');
});

test('npm installs from a git URL', async () => {
  test.slow();
  const copy = copyOfSource();
  const git = (...args: string[]) => execute('git', args, { cwd: copy, env: isolatedEnv() });
  await git('init');
  await git('add', '.');
  await git('-c', 'user.name=Test', '-c', 'user.email=test@example.org', 'commit', '--message=Test');

  await uploadByCommand(await installGlobally(`git+${pathToFileURL(copy)}`));
});
