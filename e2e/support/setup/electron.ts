import { createJiti } from 'jiti';

/** Finds Electron once for the run. jiti loads it as the build does: Playwright's loader refuses its JSON imports. */
export default async function setUp(): Promise<void> {
  if (process.env.HOIST_TEST_ELECTRON) return;
  const { findElectron } = await createJiti(import.meta.url).import<typeof import('../../../build/electron/runtime')>(
    '../../../build/electron/runtime.ts',
  );
  process.env.HOIST_TEST_ELECTRON = (await findElectron()).executable;
}
