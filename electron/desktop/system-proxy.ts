import { setTimeout as sleep } from 'node:timers/promises';
import { HoistError } from '../model/failure';
import { message } from '../model/messages';
import { log } from '../store/log';

const SCHEMES: Record<string, string> = { PROXY: 'http', HTTPS: 'https', SOCKS5: 'socks5' };
const MOST_LOOK_UPS = 5;
const LOOK_UP_PAUSE_MS = 200;

/**
 * The URL of the first usable proxy in Chromium's answer, such as `PROXY host:8080;DIRECT`, or undefined for none.
 * Where the system allows only a proxy that Hoist cannot speak to, this throws rather than connect directly.
 */
export function proxyUrlOf(answer: string): string | undefined {
  const choices = answer.split(';').filter((choice) => choice.trim() !== '');
  for (const choice of choices) {
    const [kind = '', address] = choice.trim().split(/\s+/);
    if (kind === 'DIRECT') return undefined;
    if (SCHEMES[kind]) return `${SCHEMES[kind]}://${address}`;
  }
  if (choices.length === 0) return undefined;
  throw new HoistError({
    kind: 'account',
    code: 'ProxyUnsupported',
    message: message('desktop.proxyUnsupported'),
    detail: answer,
  });
}

/** A look-up that fails, as when Chromium's network process restarts, answers with nothing. That does not mean `DIRECT`. */
export async function lookUpProxy(resolve: () => Promise<string>): Promise<string | undefined> {
  for (let tries = 0; tries < MOST_LOOK_UPS; tries++) {
    if (tries > 0) await sleep(LOOK_UP_PAUSE_MS);
    const answer = await resolve();
    if (answer) return proxyUrlOf(answer);
  }
  log.warn('The system named no proxy and no direct way, so the direct way is tried');
  return undefined;
}
