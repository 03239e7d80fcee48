import { request as httpRequest, type IncomingMessage, type RequestListener } from 'node:http';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { PracticeKey } from '../../../electron/practice/settings';
import { runHoist, type Outcome } from '../../support/command';
import type { Env } from '../../support/environment';
import { fileTree, tempFolder } from '../../support/files';
import { startPractice, type Practice } from '../../support/practice';

export type Hoist = ((args: string[], env?: Env) => Promise<Outcome>) & { home: string };

/** The command, with one data folder for all its runs. */
export function hoistWith(base: Env = {}): Hoist {
  const home = tempFolder();
  return Object.assign((args: string[], env?: Env) => runHoist(args, { HOIST_HOME: home, ...base, ...env }), { home });
}

export async function store(credentials?: PracticeKey[]): Promise<Practice> {
  const practice = await startPractice('aws', {}, credentials);
  onTestFinished(practice.close);
  return practice;
}

export function variablesOf({ accessKeyId, secretAccessKey, sessionToken }: PracticeKey): Env {
  return {
    HOIST_ACCESS_KEY_ID: accessKeyId,
    HOIST_SECRET_ACCESS_KEY: secretAccessKey,
    HOIST_SESSION_TOKEN: sessionToken,
  };
}

export function file(name: string, content: string | Buffer): string {
  return join(fileTree({ [name]: content }), name);
}

/** Hands each request on to `endpoint` as it came, as a load balancer does. */
export function forwardTo(
  endpoint: string,
  beforeAnswer?: (request: IncomingMessage) => Promise<void>,
): RequestListener {
  return (request, response) => {
    const { method, url: path, headers } = request;
    const onward = httpRequest(endpoint, { method, path, headers }, async (reply) => {
      await beforeAnswer?.(request);
      reply.pipe(response.writeHead(reply.statusCode!, reply.headers));
    });
    request.pipe(onward.on('error', () => response.destroy()));
  };
}
