// Where the window's page comes from.
import { app, protocol } from 'electron';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

export const SCHEME = 'hoist';
const PAGE_FOLDER = join(import.meta.dirname, 'renderer');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // Lists and pop-ups are positioned through style attributes.
  "style-src-attr 'unsafe-inline'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Set by `npm run dev`. An installed app ignores it. */
export const DEV_SERVER_URL = app.isPackaged ? undefined : process.env.HOIST_DEV_SERVER_URL;

export const PAGE_URL = DEV_SERVER_URL ? new URL('/', DEV_SERVER_URL).href : `${SCHEME}://app/`;

export function isPageUrl(url: string): boolean {
  return url.startsWith(PAGE_URL);
}

export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export async function servePage({ url }: Request): Promise<Response> {
  // Parsing removes dot segments, and the name is never decoded, so it cannot leave the folder.
  const { pathname } = new URL(url);
  const name = pathname === '/' ? 'index.html' : pathname;
  const type = CONTENT_TYPES[extname(name)];
  const isServed = isPageUrl(url) && /^[\w./-]+$/.test(name);
  const body = isServed && (await readFile(join(PAGE_FOLDER, name)).catch(() => undefined));
  if (!type || !body) return new Response(null, { status: 404 });
  return new Response(body, {
    headers: {
      'content-type': type,
      'content-security-policy': CONTENT_SECURITY_POLICY,
      'x-content-type-options': 'nosniff',
    },
  });
}
