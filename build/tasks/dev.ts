import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { build, createServer, mergeConfig, type InlineConfig } from 'vite';
import { DESKTOP_ENTRIES, nodeBundle, preloadBundle, rendererBundle } from '../bundles';
import { requireDisplay, spawnWindow } from '../electron/launch';
import { findElectron } from '../electron/runtime';
import { root } from '../setup/project.mjs';
import { copyIcons } from './build';

const DEV_SERVER: InlineConfig = {
  server: { host: '127.0.0.1' },
  plugins: [
    {
      // Hot reload needs a socket and inline styles, which the page's own policy forbids.
      name: 'hoist:drop-csp',
      transformIndexHtml: (html) => html.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, ''),
    },
  ],
};

/** Resolves after the first build, with a function that stops watching. */
async function watch(config: InlineConfig, onRebuilt: () => void): Promise<() => Promise<void>> {
  let built = (): void => {};
  const firstBuild = new Promise<void>((resolve) => (built = resolve));
  const plugins = [{ name: 'hoist:rebuilt', writeBundle: () => built() }];
  const watcher = await build(mergeConfig(config, { plugins, build: { watch: {} } }));
  await firstBuild;
  built = onRebuilt;
  return async () => ('close' in watcher ? watcher.close() : undefined);
}

/** The page reloads in place. A change to the main process or the preload restarts the window. */
export async function run(args: string[], systemReady: Promise<void>): Promise<number> {
  const [electron] = await Promise.all([findElectron(), systemReady]);
  requireDisplay(args);
  const server = await createServer(mergeConfig(rendererBundle(), DEV_SERVER));
  await server.listen();
  const env = { HOIST_DEV_SERVER_URL: server.resolvedUrls?.local[0] };

  let window: ChildProcess | undefined;
  let stale: boolean;
  const restart = (): void => {
    stale = true;
    window?.kill();
  };
  const bundles = [nodeBundle(DESKTOP_ENTRIES), preloadBundle()];
  await copyIcons();
  const stopWatching = await Promise.all(bundles.map((bundle) => watch(bundle, restart)));
  do {
    stale = false;
    window = spawnWindow(electron, root, args, env);
    await once(window, 'exit');
  } while (stale);

  await Promise.all([server.close(), ...stopWatching.map((stop) => stop())]);
  return window.exitCode ?? 1;
}
