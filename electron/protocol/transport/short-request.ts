import { EventEmitter } from 'node:events';
import { request, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { LAST_CHUNK, readShortReply, type ShortReply } from './short-reply';
import type { OpenRequest } from './types';

/** A kept connection, and who is using it. */
export interface KeptSocket {
  socket: Socket;
  current?: ShortRequest | 'node:http';
  isReused: boolean;
}

interface Pool {
  /** Methods whose successes this store answers in an unusual way. */
  readonly unusualMethods: Set<string>;
  keep(kept: KeptSocket): void;
}

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const VALUE = /^[ -~]*$/;
const PATH = /^[!-~]+$/;

/** The request's head, or nothing if any of it needs more care than this gives. */
export function headOf(method: string, path: string, lines: string[]): string | undefined {
  let head = `${method} ${path} HTTP/1.1\r\n`;
  for (let index = 0; index < lines.length; index += 2) {
    const [name = '', value = ''] = [lines[index], lines[index + 1]];
    if (!NAME.test(name) || !VALUE.test(value)) return undefined;
    head += `${name}: ${value}\r\n`;
  }
  return PATH.test(path) ? `${head}connection: keep-alive\r\n\r\n` : undefined;
}

/** As much of Node's IncomingMessage as an exchange needs. The bytes of a `data` event are good only during it. */
class ShortResponse extends EventEmitter {
  readonly statusCode: number;
  readonly headers: IncomingHttpHeaders;
  bytesLeft: number;

  constructor(
    { statusCode, headers, body }: ShortReply,
    private readonly socket: Socket,
  ) {
    super();
    this.statusCode = statusCode;
    this.headers = headers;
    this.bytesLeft = body?.length ?? 0;
  }

  get complete(): boolean {
    return this.bytesLeft === 0;
  }

  pause(): void {
    this.socket.pause();
  }

  resume(): void {
    this.socket.resume();
  }
}

/**
 * A request that is all in memory, sent as one write on a kept socket. For small files, `node:http`'s streams cost more than
 * everything else together. Anything unusual, in the request or in the reply, is still left to `node:http`.
 */
export class ShortRequest extends EventEmitter implements OpenRequest {
  readonly socket: Socket;
  readonly reusedSocket: boolean;
  shouldKeepAlive = true;
  /** Feeds an unusual reply to Node's parser. */
  private parser?: Duplex;
  private response?: ShortResponse;

  constructor(
    private readonly pool: Pool,
    private readonly kept: KeptSocket,
    private readonly method: string,
    private readonly head: string,
  ) {
    super();
    this.socket = kept.socket;
    this.reusedSocket = kept.isReused;
    kept.current = this;
  }

  get writableFinished(): boolean {
    return this.socket.writableLength === 0;
  }

  end(body?: Buffer): void {
    const { socket } = this;
    socket.cork();
    socket.write(this.head, 'latin1');
    if (body?.length) socket.write(body);
    socket.uncork();
  }

  destroy(): void {
    if (this.kept.current !== this) return;
    this.kept.current = undefined;
    this.socket.destroy();
    this.parser?.destroy();
  }

  /** The bytes are good only during the call. */
  onData(received: Buffer): void {
    if (this.response) return this.onBody(this.response, received);
    // Some servers send the last chunk of an earlier reply to HEAD, which should have had no body.
    const isStray =
      !this.parser &&
      this.reusedSocket &&
      received[0] === LAST_CHUNK[0] &&
      LAST_CHUNK.equals(received.subarray(0, LAST_CHUNK.length));
    const bytes = isStray ? received.subarray(LAST_CHUNK.length) : received;
    if (bytes.length === 0) return;
    const reply = this.parser ? undefined : readShortReply(bytes, this.method);
    if (reply) {
      this.emit('response', (this.response = new ShortResponse(reply, this.socket)));
      return this.onBody(this.response, bytes.subarray(reply.body?.start ?? bytes.length));
    }
    const wantsMore = (this.parser ??= this.startParser()).push(Buffer.from(bytes));
    if (!wantsMore && this.kept.current === this) this.socket.pause();
  }

  /** With no error, the server hung up. */
  onClose(error?: Error): void {
    this.kept.current = undefined;
    if (this.parser) return void (error ? this.parser.destroy(error) : this.parser.push(null));
    this.emit('error', error ?? Object.assign(new Error('socket hang up'), { code: 'ECONNRESET' }));
  }

  private onBody(response: ShortResponse, bytes: Buffer): void {
    const body = bytes.length > response.bytesLeft ? bytes.subarray(0, response.bytesLeft) : bytes;
    response.bytesLeft -= body.length;
    if (body.length > 0) response.emit('data', body);
    if (!response.complete) return;
    // After more bytes than were announced, the next reply could not be told from them.
    this.finish(body === bytes, response.headers);
    response.emit('end');
  }

  /** Keeps the connection after a whole reply, unless either side is done with it. */
  private finish(isPersistent: boolean, { connection = '' }: IncomingHttpHeaders): void {
    if (this.kept.current !== this) return;
    const willClose = !this.shouldKeepAlive || /close/i.test(connection);
    if (isPersistent && this.writableFinished && !willClose) this.pool.keep(this.kept);
    else this.destroy();
  }

  private startParser(): Duplex {
    const parser = new Duplex({
      read: () => void (this.kept.current === this && this.socket.resume()),
      write: (_chunk, _encoding, done) => done(),
    });
    const onResponse = (response: IncomingMessage): void => {
      // This way is slower than `node:http` alone, so a store whose successes all take it gets ordinary requests.
      if (response.statusCode === 200 || response.statusCode === 206) this.pool.unusualMethods.add(this.method);
      response.on('end', () => this.finish(response.httpVersion === '1.1', response.headers));
      response.on('close', () => this.destroy());
      this.emit('response', response);
    };
    request({ method: this.method, createConnection: () => parser }, onResponse)
      .on('error', (error) => this.emit('error', error))
      .end();
    // The socket can fail before the request has begun to listen.
    return parser.on('error', (error) => this.emit('error', error));
  }
}
