// Puts the window together with the engine and the system.
import { app, nativeTheme, powerMonitor, session } from 'electron';
import { openHoist } from '../app/hoist';
import { log } from '../store/log';
import { WindowQueue } from './queue/window-queue';
import { Activity } from './activity';
import { ClipboardUploads } from './clipboard/uploads';
import { Closing } from './closing';
import { offerTextMenus } from './context-menu';
import { copyText } from './copy-text';
import { SystemDialogs } from './dialogs';
import { catchFaults } from './faults';
import { allHandlers } from './handlers';
import type { HandlerContext } from './handlers/context';
import { APP_ICON } from './icons';
import { answerCalls } from './ipc';
import { lockedSession } from './lockdown';
import { setMenu } from './menu';
import { Notifier } from './notifier';
import { wasStartedAtLogin } from './sync/login';
import { SyncedFolders } from './sync/synced-folders';
import { lookUpProxy } from './system-proxy';
import { UploadTray } from './tray';
import { MainWindow } from './window';

/** macOS sends the files of one drop one by one. */
const GATHER_MS = 50;

export interface Desktop {
  /** Brings the window forward, and queues these paths. */
  receive(paths: string[]): void;
  /** It started in the tray. */
  isHidden: boolean;
}

function followSettings({ hoist, emit }: HandlerContext, onLanguage: () => void): void {
  const { settings } = hoist.local;
  let { language } = settings.get();
  settings.onChange((now) => {
    if (nativeTheme.themeSource !== now.theme) nativeTheme.themeSource = now.theme;
    if (language !== now.language) onLanguage();
    language = now.language;
    emit('settings.changed', now);
  });
}

function receiver(window: MainWindow, queue: WindowQueue): Desktop['receive'] {
  let gathered: string[] = [];
  let timer: NodeJS.Timeout | undefined;
  return (paths) => {
    window.reveal();
    if (paths.length === 0) return;
    gathered = gathered.concat(paths);
    clearTimeout(timer);
    timer = setTimeout(() => {
      void queue.add(gathered.splice(0), {});
      window.emit('menu.command', 'show-queue');
    }, GATHER_MS);
  };
}

export async function openDesktop(home: string): Promise<Desktop> {
  await app.whenReady();
  const systemProxy = (origin: string): Promise<string | undefined> =>
    lookUpProxy(() => session.defaultSession.resolveProxy(origin));
  const hoist = openHoist({ home, bundles: import.meta.dirname, systemProxy });
  log.info('Window started', { version: app.getVersion(), electron: process.versions.electron });
  nativeTheme.themeSource = hoist.local.settings.get().theme;
  app.setAboutPanelOptions({ applicationName: 'Hoist', applicationVersion: app.getVersion(), iconPath: APP_ICON });

  const pageSession = await lockedSession();
  const queue = new WindowQueue(hoist);
  const isHidden = wasStartedAtLogin();
  const window = new MainWindow(hoist.local.settings, pageSession, { isHidden });
  catchFaults((failure) => window.emit('notice', failure));
  const context: HandlerContext = {
    hoist,
    queue,
    emit: (event, payload) => window.emit(event, payload),
    language: () => window.language(),
    dialogs: new SystemDialogs(window, hoist.local.settings),
    copy: copyText,
  };
  const notifier = new Notifier(window);
  const clipboard = new ClipboardUploads(context, notifier);
  const folders = new SyncedFolders(context, (title, body) => {
    if (window.isInSight()) return;
    notifier.show(title, body, () => {
      window.reveal();
      window.emit('menu.command', 'show-folders');
    });
  });
  powerMonitor.on('resume', () => folders.catchUp());
  const handlers = allHandlers(context, window, clipboard, folders);
  answerCalls(window.native.webContents, handlers);
  window.load();

  queue.changes.on('change', (summary) => window.emit('queue.changed', summary));
  queue.changes.on('note', (sentences) => window.emit('queue.note', sentences));
  followSettings(context, () => setMenu(window, handlers, home));
  setMenu(window, handlers, home);
  offerTextMenus(window);
  const tray = new UploadTray(window, hoist.local.settings, () => void clipboard.quickUpload());
  new Activity(window, tray, notifier, queue, () => clipboard.isRunning);
  new Closing(window, tray, hoist, queue, folders);
  if (isHidden) tray.replaceWindow();
  app.on('activate', () => window.reveal());
  return { receive: receiver(window, queue), isHidden };
}
