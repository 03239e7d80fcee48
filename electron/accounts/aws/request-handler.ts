import { percentEncode } from '../../model/providers/encoding';
import type { Transport } from '../../protocol/transport/transport';
import { serverAt } from '../../protocol/transport/types';

interface AwsRequest {
  protocol: string;
  hostname: string;
  port?: number;
  method: string;
  path: string;
  query?: Record<string, string>;
  headers: Record<string, string>;
  body?: string | Uint8Array;
}

/** Carries the AWS library's calls to STS and SSO over Hoist's transport, so that they take the account's proxy. */
export function requestHandler(transport: Transport): { handle(request: AwsRequest): Promise<unknown> } {
  return {
    async handle({ protocol, hostname, port, method, path, query = {}, headers, body }) {
      const server = serverAt(`${protocol}//${hostname}${port ? `:${port}` : ''}`);
      const search = Object.entries(query).map(([name, value]) => `${percentEncode(name)}=${percentEncode(value)}`);
      const sent = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value] as const);
      const content = body === undefined ? undefined : Buffer.from(body);
      const reply = await transport.send({
        server,
        method,
        path: search.length > 0 ? `${path}?${search.join('&')}` : path,
        headers: { host: server.host, ...Object.fromEntries(sent.filter(([name]) => name !== 'content-length')) },
        body: content && { size: content.length, content },
        repeatable: true,
      });
      return { response: { statusCode: reply.status, headers: reply.headers, body: reply.body } };
    },
  };
}
