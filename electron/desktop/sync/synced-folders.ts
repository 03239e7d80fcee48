import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { refusal } from '../../model/failure';
import type { Handlers, InputOf } from '../../model/ipc/call';
import type { foldersCalls } from '../../model/ipc/folders';
import { message, say } from '../../model/messages';
import { folderName, runsByItself, type FolderChoices, type FolderView } from '../../model/synced-folder';
import type { SyncedFolder } from '../../model/synced-folder';
import type { HandlerContext } from '../handlers/context';
import { checkChoices } from './check-choices';
import { FolderRunner } from './folder-runner';
import { LastDrop } from './last-drop';

/** The choices that decide what a sync does, as opposed to when. */
function effectOf({ path, destination, preset, excludes, mirror }: FolderChoices): unknown {
  return [path, destination, preset, excludes, mirror];
}

/** What the person should hear of even with the window closed. An outage is not among it, since the sync retries by itself. */
function troubleOf({ last }: FolderView): 'guard' | 'failure' | undefined {
  if (last?.guarded) return 'guard';
  const kind = last?.failure?.failure.kind;
  return kind === 'account' || kind === 'permanent' || last?.waiting ? 'failure' : undefined;
}

/** The folders that the window keeps in buckets. */
export class SyncedFolders {
  readonly handlers: Handlers<typeof foldersCalls>;
  private readonly runners = new Map<number, FolderRunner>();
  private readonly troubles = new Map<number, ReturnType<typeof troubleOf>>();
  private readonly drop: LastDrop;
  private isChangeDue = false;

  constructor(
    private readonly context: HandlerContext,
    private readonly notify: (title: string, body: string) => void,
  ) {
    const { hoist, queue, dialogs, language } = context;
    const { local } = hoist;
    this.drop = new LastDrop(local, queue);
    for (const folder of local.syncedFolders.list()) this.addRunner(folder).begin();
    let { excludes } = local.settings.get();
    local.settings.onChange((now) => {
      if (!isDeepStrictEqual(excludes, now.excludes)) this.runners.forEach((runner) => runner.schedule());
      ({ excludes } = now);
    });
    hoist.accounts.onChange(() => this.catchUp());
    this.handlers = {
      'folders.list': async () => {
        // A page that was loaded anew has lost its dialogs.
        await Promise.all([...this.runners.values()].map((runner) => runner.closePreview(false)));
        return this.views;
      },
      'folders.pick': () => dialogs.openFolder({ purpose: 'sync', title: say(message('folders.choose'), language()) }),
      'folders.save': (request) => this.save(request),
      'folders.remove': ({ id }) => this.remove(id),
      'folders.setPaused': ({ id, isPaused }) => this.runner(id).setPaused(isPaused),
      'folders.syncNow': ({ id }) => this.runner(id).syncNow(),
      'folders.openPreview': async ({ id }) => (await this.runner(id).openPreview()).summary,
      'folders.previewPage': ({ id, offset, limit }) => this.runner(id).preview.page(offset, limit),
      'folders.previewIds': ({ id, from, to }) => this.runner(id).preview.ids.slice(from, to),
      'folders.tick': ({ id, rows, isTicked }) => this.runner(id).preview.tick(rows, isTicked),
      'folders.closePreview': ({ id, starts }) => this.runner(id).closePreview(starts),
      'drop.offer': () => this.drop.offer(),
      'drop.setContents': ({ jobId, isContents }) => this.drop.setContents(jobId, isContents),
      'drop.sendChanged': ({ jobId }) => this.drop.sendChanged(jobId),
    };
  }

  /** Whether one of them needs Hoist to keep running. */
  get isActive(): boolean {
    return this.views.some(runsByItself);
  }

  catchUp(): void {
    this.runners.forEach((runner) => runner.catchUp());
  }

  close(): void {
    this.runners.forEach((runner) => runner.stop());
  }

  private get views(): FolderView[] {
    return [...this.runners.values()].map(({ view }) => view);
  }

  private runner(id: number): FolderRunner {
    const runner = this.runners.get(id);
    if (!runner) throw refusal('NoSuchFolder', message('folders.gone'));
    return runner;
  }

  private addRunner(folder: SyncedFolder): FolderRunner {
    const runner = new FolderRunner(folder, this.context.hoist.local, this.context.queue, () => this.changed());
    this.runners.set(folder.id, runner);
    this.changed();
    return runner;
  }

  /** Choices that would do something else are previewed again before they run. */
  private async save(request: InputOf<(typeof foldersCalls)['folders.save']>): Promise<FolderView> {
    const { id, fromJob, forgetsLeftOut } = request;
    const { hoist, queue } = this.context;
    const others = this.views.filter((other) => other.id !== id);
    const choices = {
      ...request.choices,
      preset: request.choices.preset,
      path: request.choices.path && resolve(request.choices.path),
    };
    await checkChoices(choices, hoist.accounts.get(choices.destination.accountId), others);
    if (id === undefined) {
      const { options, leftOut = [] } = fromJob === undefined ? {} : await this.drop.choicesOf(fromJob);
      if (fromJob !== undefined) await queue.dropJob(fromJob);
      const folder = { ...choices, options, leftOut, isApproved: false, isPaused: false };
      return this.addRunner(hoist.local.syncedFolders.add(folder)).view;
    }
    const runner = this.runner(id);
    const { folder } = runner;
    const isMoved = folder.path !== choices.path || !isDeepStrictEqual(folder.destination, choices.destination);
    if (forgetsLeftOut || !isDeepStrictEqual(effectOf(folder), effectOf(choices))) {
      await runner.interrupt();
      const leftOut = forgetsLeftOut || isMoved ? [] : folder.leftOut;
      runner.update({ isApproved: false, last: undefined, tripped: undefined, leftOut });
    }
    runner.update(choices);
    runner.schedule();
    return runner.view;
  }

  private async remove(id: number): Promise<void> {
    await this.runner(id).interrupt();
    this.context.hoist.local.syncedFolders.remove(id);
    this.runners.delete(id);
    this.changed();
  }

  private changed(): void {
    if (this.isChangeDue) return;
    this.isChangeDue = true;
    setImmediate(() => {
      this.isChangeDue = false;
      const { views } = this;
      this.context.emit('folders.changed', views);
      for (const view of views) this.tellOfNewTrouble(view);
    });
  }

  private tellOfNewTrouble(view: FolderView): void {
    const trouble = troubleOf(view);
    const language = this.context.language();
    if (trouble && trouble !== this.troubles.get(view.id) && !view.isPaused) {
      const title = message('folders.needsYou', { name: folderName(view.path) });
      this.notify(say(title, language), say(message(`folders.trouble.${trouble}`), language));
    }
    this.troubles.set(view.id, trouble);
  }
}
