import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { dist } from '../../../build/setup/project.mjs';
import { call } from '../../support/calls';
import { tempFolder } from '../../support/files';
import { expect, test } from '../../support/window';

test('the page is locked down', async ({ launch }) => {
  let contacts = 0;
  const tcp = createServer((socket) => (contacts++, socket.destroy())).listen(0, '127.0.0.1');
  const udp = createSocket('udp4', () => contacts++).bind(0, '127.0.0.1');
  await Promise.all([once(tcp, 'listening'), once(udp, 'listening')]);
  tcp.unref();
  udp.unref();
  const host = `127.0.0.1:${(tcp.address() as AddressInfo).port}`;

  const netLog = join(tempFolder(), 'net.json');
  const noNames = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  const app = await launch({ args: [`--log-net-log=${netLog}`, noNames] });
  const { page, electron } = app;

  await test.step('it is sandboxed, and sees only the bridge', async () => {
    const preferences = await electron.evaluate(({ webContents }) =>
      webContents.getAllWebContents()[0].getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(window.hoist)])).toEqual([
      'undefined',
      'undefined',
      ['call', 'on', 'pathOf'],
    ]);
  });

  await test.step('only its own files are served, under a strict policy', async () => {
    const served = (url: string) =>
      electron.evaluate(async ({ webContents }, url) => {
        const { status, headers } = await webContents.getAllWebContents()[0].session.fetch(url);
        return { status, policy: headers.get('content-security-policy') };
      }, url);
    expect((await served('hoist://app/')).policy).toMatch(/^default-src 'none'; script-src 'self';/);
    for (const outside of ['../icons/icon.png', '..%2Ficons%2Ficon.png', '%2e%2e/icons/icon.png']) {
      expect((await served(`hoist://app/${outside}`)).status).toBe(404);
    }
    const inlineRan = await page.evaluate(() => {
      document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.inlineRan = 1' }));
      return 'inlineRan' in window;
    });
    expect(inlineRan).toBe(false);
  });

  await test.step('it has no network, and no permissions', async () => {
    const outcomes = await page.evaluate(
      async ({ host, udpPort }) => {
        const failure = (target: EventTarget) =>
          new Promise((done) => target.addEventListener('error', () => done('refused')));
        document.head.append(
          Object.assign(document.createElement('link'), { rel: 'preconnect', href: `http://${host}` }),
        );
        const relay = { urls: `turn:${host}?transport=tcp`, username: 'a', credential: 'b' };
        const peer = new RTCPeerConnection({ iceServers: [{ urls: `stun:127.0.0.1:${udpPort}` }, relay] });
        peer.createDataChannel('out');
        await peer.setLocalDescription();
        while (peer.iceGatheringState !== 'complete') await new Promise((done) => setTimeout(done, 20));
        return Promise.all([
          fetch(`http://${host}/`, { mode: 'no-cors' }).catch(() => 'refused'),
          failure(Object.assign(new Image(), { src: `http://${host}/a.png` })),
          failure(new WebSocket(`ws://${host}/`)),
          Notification.requestPermission(),
          navigator.clipboard.readText().catch(() => 'denied'),
        ]);
      },
      { host, udpPort: udp.address().port },
    );
    expect(outcomes).toEqual(['refused', 'refused', 'refused', 'denied', 'denied']);
    const pastThePolicy = electron.evaluate(
      ({ webContents }, url) => webContents.getAllWebContents()[0].session.fetch(url),
      `http://${host}/`,
    );
    await expect(pastThePolicy).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');
  });

  await test.step('calls outside the contract are refused, without quoting the value', async () => {
    for (const [name, input] of [
      ['constructor'],
      ['app.copy', { text: 7 }],
      ['settings.update', { theme: 'a-secret' }],
    ]) {
      const result = await page.evaluate(([name, input]) => window.hoist.call(name, input), [name, input]);
      expect(result).toMatchObject({ ok: false, failure: { code: 'BadCall' } });
      expect(JSON.stringify(result)).not.toContain('a-secret');
    }
    expect((await call(page, 'settings.get')).theme).toBe('system');
  });

  await test.step('calls from any other page are refused', async () => {
    const result = await electron.evaluate(
      async ({ BrowserWindow, webContents }, preload) => {
        const { session } = webContents.getAllWebContents()[0];
        const other = new BrowserWindow({ show: false, webPreferences: { preload, session } });
        await other.loadURL('hoist://app/');
        return other.webContents.executeJavaScript(`hoist.call('settings.get')`).finally(() => other.destroy());
      },
      join(dist, 'preload.cjs'),
    );
    expect(result).toMatchObject({ ok: false, failure: { code: 'BadCall', detail: 'unknown sender' } });
  });

  await test.step('it opens no window and goes nowhere', async () => {
    expect(await page.evaluate((url) => window.open(url), `http://${host}/`)).toBeNull();
    const wasPrevented = await electron.evaluate(({ webContents }, url) => {
      const [contents] = webContents.getAllWebContents();
      void contents.executeJavaScript(`location.href = '${url}'`);
      return new Promise((done) => contents.once('will-frame-navigate', (event) => done(event.defaultPrevented)));
    }, `http://${host}/`);
    expect(wasPrevented).toBe(true);
  });

  await test.step('nothing reached the network, from the page or from Chromium', async () => {
    expect(contacts).toBe(0);
    // One request from the main process shows that the counter and the log would have noticed others.
    const control = `http://${host}/control`;
    await electron.evaluate(({ net }, url) => net.fetch(url).catch(() => {}), control);
    await app.quit();
    const urls = [...readFileSync(netLog, 'utf8').matchAll(/"url":"([^"]+)"/g)].map(([, url]) => url);
    expect([contacts > 0, urls.includes(control)]).toEqual([true, true]);
    expect(urls.filter((url) => !url.includes(host))).toEqual([]);
  });
});
