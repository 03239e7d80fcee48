import { session, type Session, type WebContents, type WebPreferences } from 'electron';
import { join } from 'node:path';
import { DEV_SERVER_URL, isPageUrl, PAGE_URL, SCHEME, servePage } from './page';

/** Nothing can listen on port 0. This stops what no request filter sees, such as WebRTC and preconnects. */
const DEAD_END_PROXY = { proxyRules: '127.0.0.1:0', proxyBypassRules: '<-loopback>' };

function mayLoad(url: string): boolean {
  if (isPageUrl(url) || url.startsWith('devtools://')) return true;
  const isHotReload = DEV_SERVER_URL !== undefined && isPageUrl(url.replace(/^ws/, 'http'));
  return isHotReload;
}

/** A session that lives in memory, serves the page, and has no network and no permissions. */
export async function lockedSession(): Promise<Session> {
  const locked = session.fromPartition('window');
  locked.protocol.handle(SCHEME, servePage);
  locked.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !mayLoad(url) }));
  locked.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  locked.setPermissionCheckHandler(() => false);
  locked.setDevicePermissionHandler(() => false);
  locked.on('will-download', (event) => event.preventDefault());
  await locked.setProxy(DEV_SERVER_URL ? { mode: 'direct' } : DEAD_END_PROXY);
  return locked;
}

export function lockedPreferences(locked: Session): WebPreferences {
  return {
    session: locked,
    preload: join(import.meta.dirname, 'preload.cjs'),
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webviewTag: false,
    webgl: false,
    spellcheck: false,
    devTools: DEV_SERVER_URL !== undefined,
  };
}

/** The page may reload, and go nowhere else. */
export function confine(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  contents.on('will-frame-navigate', (event) => {
    if (!event.isMainFrame || event.url !== PAGE_URL) event.preventDefault();
  });
}
