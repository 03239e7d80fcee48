import { lstat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Download } from '../model/buckets';
import { failureOf, refusal } from '../model/failure';
import { message } from '../model/messages';
import type { BrowserParts, BucketBrowser, WantedObject } from './browser';
import { download } from './download';
import { fileNameOf } from './file-name';

const AT_ONCE = 3;
/** The whole list goes to the window with each report. */
const MOST_LISTED = 5_000;
const REPORT_EVERY_MS = 200;

type Answer = 'replace' | 'keep-both';

interface Job {
  shown: Download;
  object: WantedObject;
  answer?: Answer;
  cancel: AbortController;
}

/** The window's downloads. They go on while the person looks elsewhere, and last until Hoist quits. */
export class Downloads {
  private readonly jobs = new Map<number, Job>();
  private lastId = 0;
  private running = 0;
  private reportTimer?: NodeJS.Timeout;

  constructor(
    private readonly parts: Pick<BrowserParts, 'accounts' | 'customerKeys'>,
    private readonly browser: Pick<BucketBrowser, 'open'>,
    private readonly onChange: (downloads: Download[]) => void,
  ) {}

  list(): Download[] {
    return [...this.jobs.values()].map(({ shown }) => shown);
  }

  checkRoomFor(count: number): void {
    if (this.jobs.size + count <= MOST_LISTED) return;
    throw refusal('TooManyDownloads', message('download.tooMany', { most: MOST_LISTED }));
  }

  add(objects: WantedObject[], folder: string): void {
    for (const object of objects) {
      const id = ++this.lastId;
      const path = join(folder, fileNameOf(object.key));
      const shown: Download = { id, key: object.key, path, state: 'waiting', receivedBytes: 0 };
      this.jobs.set(id, { shown, object, cancel: new AbortController() });
    }
    this.advance();
  }

  answer(ids: number[], answer: Answer): void {
    for (const job of ids.map((id) => this.jobs.get(id))) {
      if (job?.shown.state !== 'conflict') continue;
      job.answer = answer;
      job.shown.state = 'waiting';
    }
    this.advance();
  }

  remove(ids: number[]): void {
    for (const id of ids) {
      this.jobs.get(id)?.cancel.abort();
      this.jobs.delete(id);
    }
    this.report();
  }

  private advance(): void {
    for (const job of this.jobs.values()) {
      if (this.running >= AT_ONCE) break;
      if (job.shown.state === 'waiting') void this.run(job);
    }
    this.report();
  }

  private async run(job: Job): Promise<void> {
    this.running++;
    job.shown.state = 'receiving';
    try {
      const isTaken = await lstat(job.shown.path).then(Boolean, () => false);
      if (isTaken && !job.answer) job.shown.state = 'conflict';
      else Object.assign(job.shown, await this.fetch(job), { state: 'saved' });
    } catch (error) {
      Object.assign(job.shown, { state: 'failed', failure: failureOf(error) });
    }
    this.running--;
    this.advance();
  }

  private async fetch({ shown, object, answer, cancel: { signal } }: Job): ReturnType<typeof download> {
    const { customerKey } = await this.browser.open(object, signal);
    return download({
      client: await this.parts.accounts.client(object.accountId),
      object: { ...object, customerKey: customerKey ? await this.parts.customerKeys.read(customerKey) : undefined },
      path: shown.path,
      replace: answer === 'replace',
      signal,
      onProgress: (receivedBytes, size) => {
        Object.assign(shown, { receivedBytes, size });
        this.report();
      },
    });
  }

  private report(): void {
    this.reportTimer ??= setTimeout(() => {
      this.reportTimer = undefined;
      this.onChange(this.list());
    }, REPORT_EVERY_MS);
  }
}
