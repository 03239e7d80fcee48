import type { ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { headOf, ShortRequest } from './short-request';
import type { OpenRequest } from './types';

/** A kept connection, and who is using it. */
export interface Line {
  socket: Socket;
  current?: ShortRequest | 'node:http';
  isReused: boolean;
}

/** One origin's connections, for short requests and for `node:http`'s alike. To the latter it is the agent. */
export class KeptSockets {
  readonly keepAlive = true;
  takesShortRequests = true;
  private readonly idle: Line[] = [];

  constructor(private readonly connect: () => Socket) {}

  openShort(method: string, path: string, lines: string[]): OpenRequest | undefined {
    const head = this.takesShortRequests ? headOf(method, path, lines) : undefined;
    return head === undefined ? undefined : new ShortRequest(this, this.take(), method, head);
  }

  /** Node calls this, and later emits `free` on the socket if it can serve again. */
  addRequest(request: ClientRequest): void {
    const line = this.take();
    line.current = 'node:http';
    request.reusedSocket = line.isReused;
    request.onSocket(line.socket);
  }

  keep(line: Line): void {
    line.current = undefined;
    if (!line.socket.writable) return void line.socket.destroy();
    line.isReused = true;
    line.socket.resume().unref();
    this.idle.push(line);
  }

  closeIdle(): void {
    for (const { socket } of this.idle.splice(0)) socket.destroy();
  }

  private take(): Line {
    const line = this.idle.pop() ?? this.newLine();
    line.socket.ref();
    return line;
  }

  private newLine(): Line {
    const line: Line = { socket: this.connect().setNoDelay(true), isReused: false };
    const onClose = (error?: Error): void => {
      if (line.current === 'node:http') return;
      if (this.idle.includes(line)) this.idle.splice(this.idle.indexOf(line), 1);
      line.socket.destroy();
      line.current?.onClose(error);
    };
    const onData = (bytes: Buffer): void => {
      if (!line.current) onClose();
      else if (line.current !== 'node:http') line.current.onData(bytes);
    };
    line.socket
      .on('data', onData)
      .on('free', () => this.keep(line))
      .on('error', onClose)
      .on('end', onClose)
      .on('close', () => onClose());
    return line;
  }
}
