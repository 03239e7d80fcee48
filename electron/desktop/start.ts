import { app, dialog, Menu } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, refusal, type Failure } from '../model/failure';
import { languageOf, message, say } from '../model/messages';
import { dataFolder } from '../store/home';
import type { Desktop } from './desktop';
import { leavePaths, takePaths } from './handover';
import { registerPageScheme } from './page';

/** Whether this launch gets the window of its data folder. If not, the launch that has it is told. */
function claimWindow(home: string, paths: string[]): boolean {
  try {
    const chromiumFolder = join(home, 'chromium');
    mkdirSync(chromiumFolder, { recursive: true, mode: 0o700 });
    app.setPath('userData', chromiumFolder);
    // Also with no paths: where nothing can be written, the lock would fail without a word.
    leavePaths(home, paths);
  } catch (error) {
    throw refusal('DataFolderUnusable', message('desktop.dataFolderUnusable', { home }), failureOf(error).detail);
  }
  return app.requestSingleInstanceLock();
}

async function refuseToStart(failure: Failure): Promise<void> {
  await app.whenReady();
  const language = languageOf(app.getLocale());
  const detail = [say(failure.message, language), failure.detail].filter(Boolean).join('\n\n');
  process.stderr.write(`hoist: ${detail}\n`);
  await dialog.showMessageBox({
    type: 'error',
    title: 'Hoist',
    message: say(message('desktop.cannotStart'), language),
    detail,
    buttons: [say(message('desktop.quit'), language)],
  });
  app.exit(1);
}

/** Opens the window with these paths queued, or hands them to the window that is already open. */
export async function runAsWindow(paths: string[]): Promise<void> {
  try {
    const home = dataFolder();
    if (!claimWindow(home, paths)) return app.exit(0);

    // All of this must happen before Electron is ready.
    registerPageScheme();
    Menu.setApplicationMenu(null);
    if (process.platform === 'win32') app.setAppUserModelId('app.hoist.desktop');
    const opening: Promise<Desktop> = import('./desktop').then(({ openDesktop }) => openDesktop(home));
    const receive = (arrived: string[]): void => {
      opening.then(
        (desktop) => desktop.receive(arrived),
        () => {}, // Reported below.
      );
    };
    app.on('second-instance', () => receive(takePaths(home)));
    app.on('open-file', (event, path) => {
      event.preventDefault();
      receive([path]);
    });

    receive(takePaths(home));
    await opening;
  } catch (error) {
    await refuseToStart(failureOf(error));
  }
}
