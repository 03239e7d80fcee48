import type { Environment } from 'vitest/runtime';

/** Plain Node, with modules compiled as for a browser: in Svelte's server build, runes do not react. */
export default {
  name: 'runes',
  viteEnvironment: 'client',
  setup: () => ({ teardown() {} }),
} satisfies Environment;
