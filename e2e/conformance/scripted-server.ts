// Loopback servers that answer as a test tells them to.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type RequestListener, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { tempFolder } from '../support/files';

export interface Certificate {
  key: string;
  cert: string;
}

export interface Scripted {
  server: Server;
  endpoint: string;
  requests: IncomingMessage[];
  connections: Socket[];
}

export const ETAG = '781e5e245d69b566979b86e28d23f2c7';

/** Self-signed. `names` is an OpenSSL list such as `IP:127.0.0.1,DNS:*.example.test`. */
export function certificateFor(names: string): Certificate {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(tempFolder(), name)) as [string, string];
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test -addext subjectAltName=${names}`;
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  return { key: readFileSync(key, 'utf8'), cert: readFileSync(cert, 'utf8') };
}

/** Each request gets the next handler, and the last one serves all that follow. */
export async function serve(script: RequestListener | RequestListener[], tls?: Certificate): Promise<Scripted> {
  const handlers = [script].flat();
  const requests: IncomingMessage[] = [];
  const connections: Socket[] = [];
  const listener: RequestListener = (request, response) => {
    handlers[Math.min(requests.push(request), handlers.length) - 1]!(request, response);
  };
  const server = tls ? createSecureServer(tls, listener) : createServer(listener);
  server.keepAliveTimeout = 0;
  server.on('connection', (socket: Socket) => connections.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of connections) socket.destroy();
  });
  const endpoint = `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { server, endpoint, requests, connections };
}

/** Answers once the whole body has come. */
export function answer(
  status: number,
  headers: Record<string, string> = {},
  body: string | Buffer = '',
): RequestListener {
  return (request, response) => void request.resume().on('end', () => response.writeHead(status, headers).end(body));
}

export const stored = answer(200, { etag: `"${ETAG}"` });

export function errorDocument(code: string, more = ''): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<Error><Code>${code}</Code>${more}</Error>`;
}

export function refuse(status: number, code: string, more = '', headers: Record<string, string> = {}): RequestListener {
  return answer(status, { 'x-amz-request-id': 'REQUEST1', ...headers }, errorDocument(code, more));
}
