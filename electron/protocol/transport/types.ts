import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { accountError } from '../../model/failure';
import { message } from '../../model/messages';
import type { Body } from '../types';
import type { ReplyBody } from './reply-body';

/** An origin, parsed once. */
export interface Server {
  origin: string;
  secure: boolean;
  /** For the Host header. */
  host: string;
  /** Without the brackets of an IPv6 address. */
  hostname: string;
  /** A name that the certificate may hold in place of `hostname`, where a bucket's dots put that beyond a wildcard. */
  certifiedAs?: string;
  port: number;
}

export type Payload = Pick<Body, 'size' | 'content'>;

export interface Outgoing {
  server: Server;
  method: string;
  /** With the query, encoded. It is sent as it is. */
  path: string;
  /** By lower-case name, with `host` and without `content-length`. */
  headers: Record<string, string>;
  body?: Payload;
  /** Whether acting on it twice does no harm. */
  repeatable?: boolean;
  /** Hold the body back until the server has seen the headers. */
  asksFirst?: boolean;
  /** The server has long work to do: it may be silent for this many stall periods, and any byte is a sign of life. */
  stallPeriods?: number;
  /** Hand over a successful reply's body as it comes. */
  streams?: boolean;
  maxReplyBytes?: number;
}

export interface Incoming {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
  stream?: ReplyBody;
  /** Whether the request's last byte had been sent. */
  sentWhole: boolean;
}

export function serverAt(address: string): Server {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw accountError('InvalidEndpoint', message('error.InvalidEndpoint'));
  }
  const secure = url.protocol === 'https:';
  const hostname = url.hostname.replace(/^\[|\]$/g, '');
  return { origin: url.origin, secure, host: url.host, hostname, port: Number(url.port || (secure ? 443 : 80)) };
}

/** As much of Node's ClientRequest as a request in one piece needs. */
export interface OpenRequest {
  readonly socket: Socket | null;
  readonly reusedSocket: boolean;
  readonly writableFinished: boolean;
  shouldKeepAlive: boolean;
  end(body?: Buffer): unknown;
  destroy(): unknown;
  on(event: 'error', listener: (error: Error) => void): this;
  on(event: 'response', listener: (response: IncomingMessage) => void): this;
}
