import { call } from '../../support/calls';
import { expect, test } from '../../support/window';
import { tour } from './tour';

test('axe finds no serious fault on any screen in either theme', async ({ hoist }) => {
  const faults: string[] = [];
  await tour(hoist, async (screen) => {
    for (const theme of ['dark', 'light'] as const) {
      await call(hoist.page, 'settings.update', { theme });
      await hoist.page.waitForFunction((scheme) => matchMedia(`(prefers-color-scheme: ${scheme})`).matches, theme);
      faults.push(...(await hoist.accessibilityFaults()).map((fault) => `${screen}, ${theme}: ${fault}`));
    }
  });
  expect(faults).toEqual([]);
});
