import { parentPort, Worker, type MessagePort } from 'node:worker_threads';
import { whenHandleFree } from '../model/handles';
import { ShortLivedSet } from '../model/short-lived-set';

type Methods = Record<string, (input: never) => unknown>;
type Request = [id: number, name: string, input: unknown];
type Reply = [id: number, value: unknown, error?: { message: string; code?: string; errcode?: number }];

const LONGEST_REPLY_DELAY_MS = 5;

/** Calls into a worker thread, which starts on first use. Calls travel in batches: a message costs more than a small call. */
export class WorkerChannel<M extends Methods> {
  private worker: Worker | undefined;
  private outbox: Request[] = [];
  private readonly waiting = new ShortLivedSet<{
    id: number;
    resolve(value: unknown): void;
    reject(error: Error): void;
  }>();
  private lastId = 0;
  private diversion: { to: WorkerChannel<M>; until: number } | undefined;

  constructor(
    private readonly file: string,
    private readonly workerData?: unknown,
  ) {}

  get load(): number {
    return this.waiting.size;
  }

  /** Starts the thread ahead of the first call. */
  start(): Worker {
    if (this.substitute) return this.substitute.start();
    if (this.worker) return this.worker;
    const resourceLimits = { maxYoungGenerationSizeMb: 12 };
    const worker = new Worker(this.file, { workerData: this.workerData, resourceLimits });
    worker.on('message', (replies: Reply[]) => this.receive(replies));
    worker.on('error', (error) => {
      this.worker = undefined;
      this.outbox = [];
      for (const call of this.waiting.values()) if (this.waiting.delete(call)) call.reject(error);
    });
    worker.unref();
    return (this.worker = worker);
  }

  /** If the thread or the call finds no file handle free, the call is made again. */
  call<Name extends keyof M & string>(
    name: Name,
    input: Parameters<M[Name]>[0],
  ): Promise<Awaited<ReturnType<M[Name]>>> {
    return whenHandleFree(() => this.post(name, input));
  }

  /** For this long, new calls go to another thread. This one ends if it is idle. */
  divert(to: WorkerChannel<M>, ms: number): void {
    this.diversion = { to, until: performance.now() + ms };
    if (this.load === 0) void this.close();
  }

  private get substitute(): WorkerChannel<M> | undefined {
    return this.diversion && performance.now() < this.diversion.until ? this.diversion.to : undefined;
  }

  private post<Result>(name: string, input: unknown): Promise<Result> {
    if (this.substitute) return this.substitute.post(name, input);
    if (this.waiting.size === 0) this.start().ref();
    if (this.outbox.push([++this.lastId, name, input]) === 1) {
      process.nextTick(() => this.worker?.postMessage(this.outbox.splice(0)));
    }
    return new Promise((resolve, reject) => this.waiting.add({ id: this.lastId, resolve, reject }));
  }

  /** Calls still under way never settle. */
  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private receive(replies: Reply[]): void {
    for (const [id, value, error] of replies) {
      const call = this.waiting.find((each) => each.id === id);
      if (!call) continue;
      this.waiting.delete(call);
      if (error) call.reject(Object.assign(new Error(), error));
      else call.resolve(value);
    }
    if (this.waiting.size === 0) this.worker?.unref();
  }
}

/** The worker's side: runs the calls one at a time, in order. */
export function serveMethods(methods: Methods): void {
  const port = parentPort as MessagePort;
  const runAll = async (requests: Request[]): Promise<void> => {
    const replies: Reply[] = [];
    let sentAt = performance.now();
    for (const [id, name, input] of requests) {
      try {
        replies.push([id, await methods[name]?.(input as never)]);
      } catch (error) {
        const { message, code, errcode } = error as NonNullable<Reply[2]>;
        replies.push([id, undefined, { message, code, errcode }]);
      }
      if (performance.now() - sentAt < LONGEST_REPLY_DELAY_MS) continue;
      port.postMessage(replies.splice(0));
      sentAt = performance.now();
    }
    if (replies.length > 0) port.postMessage(replies);
  };
  let earlier = Promise.resolve();
  port.on('message', (requests: Request[]) => (earlier = earlier.then(() => runAll(requests))));
}
