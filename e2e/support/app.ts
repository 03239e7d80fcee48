import { _electron, type ElectronApplication, type Locator, type Page } from '@playwright/test';
import type axe from 'axe-core';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SANDBOX_SWITCHES } from '../../build/electron/launch';
import { root } from '../../build/setup/project.mjs';
import type { Desktop } from './desktop';
import { isolatedEnv, type Env } from './environment';
import { tempFolder } from './files';
import setUpElectron from './setup/electron';

export interface LaunchOptions {
  args?: string[];
  env?: Env;
  /** The data folder. A new, empty one by default. */
  home?: string;
}

/** Sends the drag events that Chromium gets from a file manager, to the middle of `target` or of the window. */
export async function dropFiles(page: Page, files: string[], target: Locator = page.locator('body')): Promise<void> {
  const box = await target.boundingBox();
  if (!box) throw new Error('The drop target is not visible.');
  const point = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', {
      type,
      ...point,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
  await session.detach();
}

/** The built app in a real Electron. `electron` and `page` are replaced by a restart. */
export class HoistApp {
  electron!: ElectronApplication;
  page!: Page;
  /** Exceptions that the page did not catch. */
  readonly pageErrors: Error[] = [];
  /** Pass this to `runHoist` to share the window's data folder and keychain. */
  readonly env: Record<string, string>;

  private constructor(
    readonly home: string,
    env: Env,
  ) {
    this.env = isolatedEnv({ HOIST_HOME: home, ...env });
  }

  static async launch(
    desktop: Desktop,
    { args = [], env, home = tempFolder() }: LaunchOptions = {},
  ): Promise<HoistApp> {
    const app = new HoistApp(home, { ...desktop.env, ...env });
    await app.open(args);
    return app;
  }

  private async open(args: string[]): Promise<void> {
    await setUpElectron();
    this.electron = await _electron.launch({
      executablePath: process.env.HOIST_TEST_ELECTRON,
      args: [root, ...SANDBOX_SWITCHES, '--disable-gpu', ...args],
      env: this.env,
      // Leave the colour scheme to the app's own setting.
      colorScheme: null,
      timeout: 120_000,
    });
    this.page = await this.electron.firstWindow({ timeout: 120_000 });
    this.page.setDefaultTimeout(60_000);
    this.page.on('pageerror', (error) => this.pageErrors.push(error));
    await this.page.waitForLoadState();
  }

  /** Quits as the menu would. An app that stays, say to ask a question, is killed. */
  async quit(): Promise<void> {
    const timer = setTimeout(() => void this.kill(), 10_000);
    await this.electron.close().finally(() => clearTimeout(timer));
  }

  /** Ends the app as a crash would. */
  async kill(): Promise<void> {
    const child = this.electron.process();
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }

  async restart(args: string[] = []): Promise<void> {
    await this.quit();
    await this.open(args);
  }

  drop(files: string[], target?: Locator): Promise<void> {
    return dropFiles(this.page, files, target);
  }

  /** From now on the native Open dialog picks these paths. None means Cancel. */
  async answerOpenDialog(paths: string[]): Promise<void> {
    await this.electron.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: filePaths.length === 0, filePaths });
    }, paths);
  }

  /** From now on the native Save dialog picks this path. An empty one means Cancel. */
  async answerSaveDialog(path: string): Promise<void> {
    await this.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: filePath === '', filePath });
    }, path);
  }

  clipboardText(): Promise<string> {
    return this.electron.evaluate(({ clipboard }) => clipboard.readText());
  }

  async resize(width: number, height: number, zoom = 1): Promise<void> {
    await this.electron.evaluate(
      ({ BrowserWindow }, size) => {
        const [window] = BrowserWindow.getAllWindows();
        window?.setContentSize(size.width, size.height);
        window?.webContents.setZoomFactor(size.zoom);
      },
      { width, height, zoom },
    );
    await this.page.waitForFunction((expected) => Math.abs(innerWidth - expected) <= 1, width / zoom);
  }

  /** Saves test-results/screenshots/NAME.png and returns its path. */
  async screenshot(name: string): Promise<string> {
    const path = join(root, 'test-results/screenshots', `${name}.png`);
    await this.page.screenshot({ path, animations: 'disabled' });
    return path;
  }

  /** The serious and critical faults that axe finds on the screen, one line each. */
  async accessibilityFaults(): Promise<string[]> {
    await this.page.evaluate(readFileSync(join(root, 'node_modules/axe-core/axe.min.js'), 'utf8'));
    const { violations } = await this.page.evaluate(async () => {
      // Colours are judged as they end up, not halfway through a fade.
      const fades = document.getAnimations().filter((fade) => fade.effect?.getComputedTiming().endTime !== Infinity);
      fades.forEach((fade) => fade.finish());
      return (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'] });
    });
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target.join(' ')}: ${node.failureSummary}`));
  }
}
