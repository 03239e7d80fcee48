import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { HoistError } from '../../model/failure';
import { abortGroup } from './aborts';
import { detailOf, fault, faultCodeOf, proxyFaultCodeOf, type FaultCode } from './faults';
import { StallDetector } from './stall-detector';
import type { Link } from './link';
import { ReplyBody } from './reply-body';
import { wasEstablished } from './sockets';
import type { Incoming, OpenRequest, Outgoing, Payload } from './types';
import type { Watchdog } from './watchdog';

const CONTINUE_WAIT_MS = 1000;
const MAX_REPLY_BYTES = 2 ** 20;
/** Progress is seen only when a write ends, so a larger write could look like a stall. */
const WRITE_BYTES = 2 ** 20;
const NO_BYTES = Buffer.alloc(0);

/** Those whose success has no body. A GET whose body is handed over can be short too. */
const SHORT_METHODS = ['PUT', 'HEAD'];

function isOneWrite(content: Payload['content']): content is Buffer {
  return typeof content !== 'function' && content.length <= WRITE_BYTES;
}

/** One request and its reply, on one connection. */
export class Exchange {
  readonly stallDetector: StallDetector;
  readonly reply: Promise<Incoming>;
  /** Whether the request's last byte was handed to the socket. */
  sentWhole = false;
  /** Whether `100 Continue` came: undefined until it does, or until the wait for it ends. */
  continued?: boolean;
  private request?: OpenRequest;
  private response?: IncomingMessage;
  private download?: ReplyBody;
  private group?: ReturnType<typeof abortGroup>;
  private continueTimer?: NodeJS.Timeout;
  private wakeWriter?: () => void;
  private isOver = false;
  private resolve!: (reply: Incoming) => void;
  private reject!: (reason: unknown) => void;

  constructor(
    private readonly outgoing: Outgoing,
    private readonly link: Link,
    private readonly watchdog: Watchdog,
  ) {
    this.stallDetector = new StallDetector(watchdog.stallMs, outgoing.stallPeriods);
    this.reply = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  get socket(): Socket | null {
    return this.request?.socket ?? null;
  }

  /** Whether a kept connection broke before any answer, as one does that the server had already closed. */
  get mayBeStale(): boolean {
    return this.request?.reusedSocket === true && !this.response && !this.continued;
  }

  start(asksFirst: boolean, signal: AbortSignal | undefined): void {
    const { method, path, headers, body, streams } = this.outgoing;
    const lines = ['user-agent', 'Hoist'];
    for (const name in headers) lines.push(name, headers[name]!);
    if (body || method === 'POST') lines.push('content-length', String(body?.size ?? 0));
    if (asksFirst) lines.push('expect', '100-continue');
    const content = body?.content ?? NO_BYTES;
    try {
      if (!asksFirst && (streams || SHORT_METHODS.includes(method)) && isOneWrite(content)) {
        const short = this.link.kept?.openShort(method, path, lines);
        if (short) return this.sendAtOnce(this.watch(short, signal), content);
      }
      const request = this.watch(this.link.open(method, path, lines), signal);
      if (asksFirst) this.awaitContinue(request);
      else this.sendBody(request);
    } catch (error) {
      this.onError(error as Error);
    }
  }

  stall(): void {
    if (wasEstablished(this.socket)) return this.failWith('Stalled');
    if (this.link.forwardedBy) return this.fail(fault('ProxyUnreachable', this.link.forwardedBy));
    this.failWith('ConnectTimeout');
  }

  fail(reason: unknown): void {
    if (this.isOver) return;
    this.end();
    this.request?.destroy();
    this.download?.fail(reason);
    this.reject(reason);
  }

  private watch<Request extends OpenRequest>(request: Request, signal: AbortSignal | undefined): Request {
    this.request = request
      .on('error', (error) => this.onError(error))
      .on('response', (reply) => this.onResponse(reply));
    this.watchdog.add(this);
    if (signal) this.group = abortGroup(signal).add(this);
    return request;
  }

  private failWith(code: FaultCode, detail?: string): void {
    const status = this.response?.statusCode;
    const wasRefused = status !== undefined && status >= 400 && status < 500;
    const mayHaveLanded = this.sentWhole && wasEstablished(this.socket) && !wasRefused;
    this.fail(fault(code, this.outgoing.server.host, { detail, status, mayHaveLanded }));
  }

  private end(): void {
    this.isOver = true;
    this.watchdog.remove(this);
    this.group?.delete(this);
    clearTimeout(this.continueTimer);
    this.wakeWriter?.();
  }

  private onError(error: Error): void {
    if (error instanceof HoistError) return this.fail(error);
    if (this.response?.complete) return;
    if (this.response) return this.failWith('ReplyCutOff', detailOf(error));
    const connected = wasEstablished(this.socket);
    if (this.link.forwardedBy && this.request && !connected) {
      return this.fail(fault(proxyFaultCodeOf(error), this.link.forwardedBy, { detail: detailOf(error) }));
    }
    this.failWith(faultCodeOf(error, connected), detailOf(error));
  }

  private awaitContinue(request: ClientRequest): void {
    const goOn = (continued: boolean): void => {
      const wasWaiting = this.continued === undefined;
      this.continued = continued;
      clearTimeout(this.continueTimer);
      if (wasWaiting && !this.isOver && !this.response) this.sendBody(request);
    };
    request.once('continue', () => goOn(true));
    const waitMs = Math.min(CONTINUE_WAIT_MS, this.watchdog.stallMs / 2);
    // The wait counts only once there is a connection to wait on.
    this.continueTimer = setTimeout(
      () => (wasEstablished(this.socket) ? goOn(false) : this.continueTimer?.refresh()),
      waitMs,
    );
  }

  private sendBody(request: ClientRequest): void {
    const { body } = this.outgoing;
    if (!body) this.sendAtOnce(request);
    else if (isOneWrite(body.content)) this.sendAtOnce(request, body.content);
    else this.streamBody(request, body).catch((error: unknown) => this.fail(error));
  }

  private sendAtOnce(request: OpenRequest, content?: Buffer): void {
    this.stallDetector.sent = content?.length ?? 0;
    this.sentWhole = true;
    request.end(content);
  }

  /** The last byte waits until the source has ended well: without it no server stores the body. */
  private async streamBody(request: ClientRequest, { size, content }: Payload): Promise<void> {
    const { stallDetector } = this;
    let lastByte = NO_BYTES;
    let read = 0;
    stallDetector.isPaused = true;
    for await (const chunk of typeof content === 'function' ? content(this) : [content]) {
      read += chunk.length;
      if (read > size) break;
      const isLast = read === size && chunk.length > 0;
      if (isLast) lastByte = Buffer.from(chunk.subarray(-1));
      const length = isLast ? chunk.length - 1 : chunk.length;
      stallDetector.isPaused = false;
      for (let start = 0; start < length && !this.hasStopped(); start += WRITE_BYTES) {
        await this.write(request, chunk.subarray(start, Math.min(length, start + WRITE_BYTES)));
      }
      if (this.hasStopped()) return;
      stallDetector.isPaused = true;
    }
    stallDetector.isPaused = false;
    if (this.hasStopped()) return;
    if (read !== size) return this.failWith('BodySizeMismatch');
    this.sentWhole = true;
    request.end(lastByte);
  }

  private hasStopped(): boolean {
    return this.isOver || this.response !== undefined;
  }

  private write(request: ClientRequest, bytes: Buffer): Promise<void> {
    this.stallDetector.sent += bytes.length;
    return new Promise((resolve) => {
      this.wakeWriter = resolve;
      // After a failed write, the socket's own error or an early reply ends the exchange and wakes the writer.
      request.write(bytes, (error) => error || resolve());
    });
  }

  private onResponse(response: IncomingMessage): void {
    this.response = response;
    this.watchdog.noteAnswer(this);
    this.stallDetector.received = 1;
    this.stallDetector.isPaused = false;
    response.on('error', (error) => this.onError(error));
    // MinIO hangs up unannounced after it has refused to overwrite, which would break the next request.
    if (response.statusCode === 412 && !['GET', 'HEAD'].includes(this.outgoing.method))
      this.request!.shouldKeepAlive = false;
    if (this.outgoing.streams && [200, 206].includes(response.statusCode!)) return this.handOver(response);

    const chunks: Buffer[] = [];
    const limit = this.outgoing.maxReplyBytes ?? MAX_REPLY_BYTES;
    response.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      this.stallDetector.received += chunk.length;
      if (this.stallDetector.received > limit) this.failWith('ReplyTooLarge');
    });
    response.on('end', () => {
      this.end();
      // A connection with part of a body on it cannot serve again.
      if (!this.sentWhole || !this.request!.writableFinished) this.request!.destroy();
      this.answer(response, chunks.length > 0 ? Buffer.concat(chunks) : NO_BYTES);
    });
  }

  private answer({ statusCode = 0, headers }: IncomingMessage, body: Buffer): void {
    this.resolve({ status: statusCode, headers, body, stream: this.download, sentWhole: this.sentWhole });
  }

  /** Gives the body to the caller as it comes. A slow reader is no stall, and a broken download ends with a typed error. */
  private handOver(response: IncomingMessage): void {
    const { stallDetector } = this;
    const resume = (): void => {
      if (stallDetector.isPaused) response.resume();
      stallDetector.isPaused = false;
    };
    const destroy = (): void => void (this.isOver || this.failWith('ReplyCutOff'));
    const download = new ReplyBody({ resume, destroy }, Number(response.headers['content-length']) || Infinity);
    this.download = download;
    response.on('data', (chunk: Buffer) => {
      stallDetector.received += chunk.length;
      stallDetector.isPaused = !download.add(chunk);
      if (stallDetector.isPaused) response.pause();
    });
    response.on('end', () => {
      this.end();
      download.end();
    });
    this.answer(response, NO_BYTES);
  }
}
