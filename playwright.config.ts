import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  globalSetup: ['scratch', 'gateway', 'electron'].map((name) => `./e2e/support/setup/${name}.ts`),
  outputDir: 'test-results/window',
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  // The limits are generous so that tests hold on a loaded machine. No test measures time.
  timeout: 240_000,
  expect: { timeout: 30_000 },
});
