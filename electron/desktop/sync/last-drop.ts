import { relative, sep } from 'node:path';
import { refusal } from '../../model/failure';
import type { SyncSpec } from '../../model/job';
import { message } from '../../model/messages';
import { FINISHED_STATES, PENDING_STATES, type TaskState } from '../../model/queue';
import type { DropOffer } from '../../model/synced-folder';
import type { LocalData } from '../../store';
import { wasUploadedTo } from '../../store/receipts';
import { rowsOf } from '../queue/presenter';
import { chosenOptionsOf } from '../queue/row-tasks';
import type { WindowQueue } from '../queue/window-queue';

/** The folder that was dropped last: where its contents go, and a sync in its place. */
export class LastDrop {
  constructor(
    private readonly local: LocalData,
    private readonly queue: WindowQueue,
  ) {}

  /** There is none unless the job is one folder whose files keep their names. */
  async offer(): Promise<DropOffer | undefined> {
    const { newest, tasks, core } = this.queue;
    if (!newest || core.enqueuer.isPlanningJob(newest.id)) return undefined;
    const [first] = rowsOf(core, (await tasks.ids({ jobId: newest.id })).slice(0, 1));
    const spec = first && tasks.jobs.specOf(newest.id);
    const root = spec?.kind === 'upload' && spec.roots.length === 1 && spec.roots[0];
    if (!first || !root || !root.name || root.top || root.path === first.path) return undefined;
    const { path, name } = root;
    const below = relative(path, first.path).replaceAll(sep, '/');
    const isContents = first.name === below;
    if (!isContents && first.name !== `${name}/${below}`) return undefined;

    const place = first.destination;
    const destination = place && { ...place, prefix: place.prefix + (isContents ? '' : `${name}/`) };
    const totals = tasks.totals(newest.id);
    const has = (states: readonly TaskState[]): boolean => states.some((state) => totals[state].files > 0);
    return {
      jobId: newest.id,
      path,
      name,
      destination,
      isContents,
      isReady: has(['ready']) && !has(['queued', ...FINISHED_STATES]),
      hasUnsent: has(PENDING_STATES),
      isRepeat: !!destination && (await wasUploadedTo(this.local.database, path, destination, newest.at)),
    };
  }

  async setContents(jobId: number, isContents: boolean): Promise<void> {
    const { name: folder, isContents: wasContents } = await this.offerOf(jobId);
    if (isContents === wasContents) return;
    const top = `${folder}/`;
    const rename = (name: string): string =>
      isContents ? name.slice(name.startsWith(top) ? top.length : 0) : top + name;
    await this.queue.act(() => this.queue.edits.renameEach([-jobId], rename), [-jobId]);
  }

  async sendChanged(jobId: number): Promise<void> {
    const { path, destination } = await this.offerOf(jobId);
    if (!destination) throw refusal('NoDestination', message('queue.noDestination'));
    const choices = await this.choicesOf(jobId);
    await this.queue.dropJob(jobId);
    const sync = await this.queue.addJob({ kind: 'sync', path, ...choices }, destination);
    const { totals, findings } = await this.queue.syncs.ended(sync);
    if (findings && Object.values(totals).every(({ files }) => files === 0))
      this.queue.changes.emit('note', [message('drop.nothingChanged', { count: findings.unchanged })]);
  }

  /** What the person has done to the drop's rows: the options that they gave all of them, and those that they removed. */
  async choicesOf(jobId: number): Promise<Pick<SyncSpec, 'options' | 'leftOut'>> {
    const { path } = await this.offerOf(jobId);
    const { tasks, core } = this.queue;
    const groups = await tasks.groups(await tasks.ids({ jobId }));
    const sets = groups.map((group) => ({ ...chosenOptionsOf(core.dependencies, group), rules: undefined }));
    const [options] = sets;
    if (new Set(sets.map(({ values, cleared = [] }) => JSON.stringify([values, cleared]))).size > 1)
      throw refusal('MixedOptions', message('drop.mixedOptions'));
    const removed = await tasks.column('path', await tasks.ids({ jobId, isHidden: true }));
    const isSet = options && Object.keys(options.values).length + (options.cleared?.length ?? 0) > 0;
    return {
      options: isSet ? options : undefined,
      leftOut: removed.map((each) => relative(path, each).replaceAll(sep, '/')),
    };
  }

  private async offerOf(jobId: number): Promise<DropOffer> {
    const offer = await this.offer();
    if (offer?.jobId !== jobId) throw refusal('DropGone', message('drop.gone'));
    return offer;
  }
}
