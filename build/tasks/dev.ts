import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { build, createServer, mergeConfig, type InlineConfig } from 'vite';
import { DESKTOP_ENTRIES, PRELOAD_ENTRY, nodeBundle, rendererBundle } from '../bundles';
import { spawnWindow } from '../electron/launch';
import { findElectron } from '../electron/runtime';
import { root } from '../setup/project.mjs';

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
export async function run(args: string[]): Promise<number> {
  const electron = await findElectron();
  const server = await createServer({ ...rendererBundle(), server: { host: '127.0.0.1' } });
  await server.listen();
  const env = { HOIST_DEV_SERVER_URL: server.resolvedUrls?.local[0] };

  let window: ChildProcess | undefined;
  let stale = false;
  const restart = (): void => {
    stale = true;
    window?.kill();
  };
  const bundles = [DESKTOP_ENTRIES, PRELOAD_ENTRY].map(nodeBundle);
  const stopWatching = await Promise.all(bundles.map((bundle) => watch(bundle, restart)));
  do {
    stale = false;
    window = spawnWindow(electron, root, args, env);
    await once(window, 'exit');
  } while (stale);

  await Promise.all([server.close(), ...stopWatching.map((stop) => stop())]);
  return window.exitCode ?? 1;
}
