import { app, BrowserWindow, nativeTheme, screen, type Session } from 'electron';
import { existsSync } from 'node:fs';
import type { Events } from '../model/ipc';
import { languageOf, message, say, type Language, type MessageId, type MessageValues } from '../model/messages';
import type { LocalData } from '../store';
import { log } from '../store/log';
import { MINIMUM_SIZE, placeWindow } from './bounds';
import { EVENT_CHANNEL } from './channels';
import { logFault } from './faults';
import { APP_ICON } from './icons';
import { confine, lockedPreferences } from './lockdown';
import { PAGE_URL } from './page';

const ZOOM_STEPS = [0.67, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.5];
const SAVE_BOUNDS_AFTER_MS = 500;
/** A page that crashes again within this time is not reloaded. */
const CRASH_LOOP_MS = 5000;

/** Since Electron 38, the session's type decides unless a switch does. */
function isWayland(): boolean {
  return (app.commandLine.getSwitchValue('ozone-platform') || process.env.XDG_SESSION_TYPE) === 'wayland';
}

/** The app's one window. It is hidden, never destroyed, until the app quits. */
export class MainWindow {
  readonly native: BrowserWindow;
  private readonly firstPlace: { x: number; y: number };
  private boundsTimer?: NodeJS.Timeout;
  private crashedAt = -Infinity;

  constructor(
    private readonly settings: LocalData['settings'],
    session: Session,
    { isHidden }: { isHidden: boolean },
  ) {
    const { windowBounds, zoom } = settings.get();
    const screens = screen.getAllDisplays().map((display) => display.workArea);
    const bounds = placeWindow(windowBounds, screen.getPrimaryDisplay().workArea, screens);
    this.firstPlace = { x: bounds.x, y: bounds.y };
    this.native = new BrowserWindow({
      ...bounds,
      minWidth: MINIMUM_SIZE.width,
      minHeight: MINIMUM_SIZE.height,
      title: 'Hoist',
      show: !isHidden,
      icon: existsSync(APP_ICON) ? APP_ICON : undefined,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#18191d' : '#ffffff',
      webPreferences: { ...lockedPreferences(session), zoomFactor: zoom },
    });
    // Maximizing would show a hidden window.
    if (windowBounds?.maximized && isHidden) this.native.once('show', () => this.native.maximize());
    else if (windowBounds?.maximized) this.native.maximize();
    confine(this.native.webContents);

    const saveSoon = (): void => {
      clearTimeout(this.boundsTimer);
      this.boundsTimer = setTimeout(() => this.saveBounds(), SAVE_BOUNDS_AFTER_MS);
    };
    this.native.on('resize', saveSoon).on('move', saveSoon);
    this.native.on('close', () => this.saveBounds());
    this.native.webContents.on('zoom-changed', (_event, direction) => this.zoom(direction));
    this.native.webContents.on('render-process-gone', (_event, { reason }) => this.recover(reason));
    this.native.webContents.on('did-finish-load', () => this.native.webContents.setZoomFactor(settings.get().zoom));
  }

  load(): void {
    this.native.loadURL(PAGE_URL).catch((error: unknown) => logFault('The page did not load', error));
  }

  emit<Name extends keyof Events>(event: Name, payload: Events[Name]): void {
    if (this.native.isDestroyed() || this.native.webContents.isCrashed()) return;
    this.native.webContents.send(EVENT_CHANNEL, event, payload);
  }

  language(): Language {
    const { language } = this.settings.get();
    return language === 'system' ? systemLanguage() : language;
  }

  text(id: MessageId, values?: MessageValues): string {
    return say(message(id, values), this.language());
  }

  isInSight(): boolean {
    return this.native.isVisible() && !this.native.isMinimized() && this.native.isFocused();
  }

  reveal(): void {
    if (this.native.isDestroyed()) return;
    if (this.native.webContents.isCrashed()) this.load();
    if (this.native.isMinimized()) this.native.restore();
    this.native.show();
    // Windows keeps a program in the background from taking the focus, but lets it come to the top.
    if (process.platform === 'win32') this.native.moveTop();
    // Wayland lets no window raise itself. Asking for the focus makes the desktop point the window out.
    if (isWayland()) this.native.focus();
  }

  zoom(direction: 'in' | 'out' | 'reset'): void {
    const current = this.settings.get().zoom;
    const larger = ZOOM_STEPS.find((step) => step > current);
    const smaller = ZOOM_STEPS.findLast((step) => step < current);
    const zoom = { in: larger, out: smaller, reset: 1 }[direction] ?? current;
    this.native.webContents.setZoomFactor(zoom);
    this.settings.update({ zoom });
  }

  private saveBounds(): void {
    clearTimeout(this.boundsTimer);
    if (this.native.isDestroyed() || this.native.isMinimized() || this.native.isFullScreen()) return;
    const windowBounds = { ...this.native.getNormalBounds(), maximized: this.native.isMaximized() };
    // Wayland tells no window where it is and answers 0, 0, so the place that was last known is kept.
    if (isWayland()) Object.assign(windowBounds, this.firstPlace);
    try {
      this.settings.update({ windowBounds });
    } catch (error) {
      // A full disk must not keep the window from closing.
      logFault('The window’s place was not saved', error);
    }
  }

  /** The queue lives in the main process, so a new page picks up where the old one was. */
  private recover(reason: string): void {
    if (reason === 'clean-exit') return;
    log.error('The page crashed', { reason });
    const isLoop = performance.now() - this.crashedAt < CRASH_LOOP_MS;
    this.crashedAt = performance.now();
    // Chromium is still tearing the old page down during this event.
    if (!isLoop) setImmediate(() => this.native.isDestroyed() || this.load());
  }
}

export function systemLanguage(): Language {
  return languageOf(app.getLocale());
}
