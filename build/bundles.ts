import { svelte } from '@sveltejs/vite-plugin-svelte';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { InlineConfig } from 'vite';
import { dist, root } from './setup/project.mjs';

/** Loaded from node_modules at run time. Everything else is bundled. */
export const NATIVE_MODULES = ['keytar', '@photostructure/sqlite'];

const WORKERS = {
  'hash-worker': 'electron/transfer/hash-worker.ts',
  'reader-worker': 'electron/store/reader-worker.ts',
};
export const COMMAND_ENTRIES = { hoist: 'build/launcher/hoist.ts', cli: 'electron/cli/main.ts', ...WORKERS };
export const DESKTOP_ENTRIES = { main: 'electron/desktop/main.ts', ...WORKERS };
/** Built alone, because a sandboxed preload cannot load a second file. */
export const PRELOAD_ENTRY = { preload: 'electron/desktop/preload.ts' };

const shared = { configFile: false, publicDir: false, logLevel: 'warn', clearScreen: false } as const;

/** CommonJS for Node 20, flat in dist/, so that every chunk finds the workers beside itself. */
export function nodeBundle(entries: Record<string, string>): InlineConfig {
  return {
    ...shared,
    root,
    ssr: { noExternal: true, external: NATIVE_MODULES },
    build: {
      ssr: true,
      target: 'node20',
      outDir: dist,
      emptyOutDir: false,
      reportCompressedSize: false,
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(join(root, path)))),
        external: ['electron', '@electron-internal/extract-zip'],
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          dynamicImportInCjs: false,
        },
      },
    },
  };
}

export function rendererBundle(): InlineConfig {
  return {
    ...shared,
    root: join(root, 'renderer'),
    base: './',
    cacheDir: join(dist, '.cache/vite'),
    plugins: [svelte({ configFile: false })],
    build: {
      target: 'chrome130',
      outDir: join(dist, 'renderer'),
      emptyOutDir: true,
      reportCompressedSize: false,
      // The page is read from disk, and its CSP need not allow data: URLs.
      chunkSizeWarningLimit: Infinity,
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
    },
  };
}
