import { HoistError } from '../model/failure';
import { message } from '../model/messages';

const SCHEMES: Record<string, string> = { PROXY: 'http', HTTPS: 'https' };

/**
 * The URL of the first usable proxy in Chromium's answer, such as `PROXY host:8080;DIRECT`, or undefined for none.
 * Where the system allows only a proxy that Hoist cannot speak to, going direct would evade it.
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
