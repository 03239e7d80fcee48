import { copyLinks } from '../../app/copy-links';
import type { LinkTarget } from '../../app/links';
import { rootsOf } from '../../disk/roots';
import { failureOf, HoistError, refusal } from '../../model/failure';
import { formatDate } from '../../model/format';
import type { Handlers } from '../../model/ipc/call';
import type { clipboardCalls } from '../../model/ipc/links';
import { describeCopied, offersSigned, type LinkStyle, type QuickDestination } from '../../model/links';
import { message, say, type Message } from '../../model/messages';
import { applyPatch, findPreset } from '../../model/options/patch';
import { failureOfProblem } from '../../model/problem';
import { refuseBadPattern } from '../../model/rename';
import { logFault } from '../faults';
import type { HandlerContext } from '../handlers/context';
import type { Notifier } from '../notifier';
import { linkTargetsOf } from '../queue/presenter';
import { PastedPictures } from './pasted-pictures';
import { readClipboard } from './read';
import { GlobalShortcut } from './shortcut';

/** Uploads of what is on the clipboard: pasted into the window, or sent to the quick destination for its link. */
export class ClipboardUploads {
  readonly handlers: Handlers<typeof clipboardCalls>;
  private readonly pictures: PastedPictures;
  private readonly shortcut = new GlobalShortcut(() => void this.quickUpload());
  private running = 0;

  constructor(
    private readonly context: HandlerContext,
    private readonly notifier: Notifier,
  ) {
    const { hoist, queue } = context;
    const { settings, notices } = hoist.local;
    this.pictures = new PastedPictures(hoist);
    this.handlers = {
      'clipboard.paste': async () => (await this.enqueue((paths) => queue.add(paths))) !== undefined,
      'clipboard.upload': () => this.quickUpload(),
      'clipboard.setShortcut': ({ accelerator }) => {
        this.shortcut.set(accelerator);
        settings.update({ quickShortcut: accelerator });
      },
    };
    queue.changes.on('change', ({ busy, planning }) => {
      if (busy || planning) return;
      this.pictures.removeUnused().catch((error: unknown) => logFault('A pasted picture was not removed', error));
    });
    try {
      this.shortcut.set(settings.get().quickShortcut);
    } catch (error) {
      notices.push(failureOf(error));
    }
  }

  /** A quick upload is under way, which tells of its own end. */
  get isRunning(): boolean {
    return this.running > 0;
  }

  /** Never rejects. The clipboard changes only when every file is stored. */
  async quickUpload(): Promise<void> {
    this.running++;
    await this.reportingFailure(async () => {
      const quick = this.context.hoist.local.settings.get().quickDestination;
      if (!quick) {
        this.context.emit('menu.command', 'show-settings');
        throw refusal('NoDestination', message('quick.notSet'));
      }
      const rows = await this.upload(quick);
      await this.handOver(rows, await linkTargetsOf(this.context.queue, rows), quick);
    });
    this.running--;
  }

  /** Answers with the job's id, unless the clipboard has nothing to upload. */
  private async enqueue(add: (paths: string[]) => Promise<number | undefined>): Promise<number | undefined> {
    const content = await readClipboard();
    if (!content) return undefined;
    return 'paths' in content ? add(content.paths) : this.pictures.saveFor(content.png, (path) => add([path]));
  }

  /** Resolves with the rows once all are done. */
  private async upload({ accountId, bucket, prefix, preset, rename }: QuickDestination): Promise<number[]> {
    const { hoist, queue } = this.context;
    const presets = hoist.local.presets.list();
    if (rename) refuseBadPattern(rename);
    const spec = {
      kind: 'upload',
      options: applyPatch({ values: {} }, { preset }, presets),
      rename: rename || (preset && findPreset(presets, preset).rename),
    } as const;
    const jobId = await this.enqueue((paths) =>
      queue.addJob({ ...spec, roots: rootsOf(paths) }, { accountId, bucket, prefix }, { startsAtOnce: true }),
    );
    if (jobId === undefined) throw refusal('ClipboardEmpty', message('window.paste.nothing'));
    const [undone] = await queue.handlers['queue.undoneOf']({ jobId });
    const rows = await queue.tasks.ids({ jobId });
    if (rows.length === 0) throw refusal('NothingQueued', message('quick.nothingNew'));
    if (!undone) return rows;
    const { problems } = await queue.handlers['queue.selection']({ rows: rows.slice(undone.index, undone.index + 1) });
    throw new HoistError(problems[0] ? failureOfProblem(problems[0]) : undone.failure);
  }

  private async handOver(rows: number[], targets: LinkTarget[], { format, signs }: LinkStyle): Promise<void> {
    const copied = await copyLinks(this.context, targets, { format, signs });
    const sentences = describeCopied(copied, (time) => formatDate(time, this.context.language()));
    const copySigned = (): void =>
      void this.reportingFailure(() => this.handOver(rows, targets, { format, signs: 'always' }));
    if (offersSigned(copied)) this.notify('quick.done', [...sentences, message('quick.clickToSign')], copySigned);
    else this.notify('quick.done', sentences);
    this.context.emit('links.copied', { source: { rows }, format, copied });
  }

  private async reportingFailure(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof HoistError)) logFault('The clipboard was not uploaded', error);
      const failure = failureOf(error);
      this.notify('quick.failed', [failure.message]);
      this.context.emit('notice', failure);
    }
  }

  private notify(title: 'quick.done' | 'quick.failed', sentences: Message[], onClick?: () => void): void {
    const tell = (text: Message): string => say(text, this.context.language());
    this.notifier.show(tell(message(title)), sentences.map(tell).join(' '), onClick);
  }
}
