import { test as base, expect } from '@playwright/test';
import { HoistApp, type LaunchOptions } from './app';
import { startDesktop, type Desktop } from './desktop';

interface Fixtures {
  /** Launches the app, and quits it when the test ends. */
  launch(options?: LaunchOptions): Promise<HoistApp>;
  /** The app, launched on an empty home. */
  hoist: HoistApp;
}

export const test = base.extend<Fixtures, { desktop: Desktop }>({
  desktop: [
    async ({}, use) => {
      const desktop = await startDesktop();
      await use(desktop);
      await desktop.stop();
    },
    { scope: 'worker' },
  ],
  launch: async ({ desktop }, use, testInfo) => {
    const apps: HoistApp[] = [];
    await use(async (options) => {
      const app = await HoistApp.launch(desktop, options);
      apps.push(app);
      return app;
    });
    for (const [index, app] of apps.entries()) {
      if (testInfo.status !== testInfo.expectedStatus && !app.page.isClosed()) {
        await app.page.screenshot({ path: testInfo.outputPath(`failure-${index}.png`) }).catch(() => {});
      }
      await app.quit();
    }
    expect(apps.flatMap((app) => app.pageErrors)).toEqual([]);
  },
  hoist: async ({ launch }, use) => use(await launch()),
});

export { expect };
