import { once } from 'node:events';
import { looksLikeKeyFile } from '../../accounts/key-files';
import type { Destination } from '../../model/account';
import { compileRules } from '../../model/options/rules';
import type { OptionSet } from '../../model/options/schema';
import type { NewRow, QueueStore } from '../../store/queue';
import { WalkStore, type WalkRecord, type WalkRequest } from '../../store/walks';
import { inChunks } from '../chunks';
import type { Disk } from '../disk/disk';
import { failedWith, fileFailure } from '../disk/file-failure';
import type { Entry } from '../disk/walk';
import { mayShareKeys } from '../roots';
import type { Services } from '../services';
import { PENDING_STATES, Planner } from './planner';
import { startRows } from './start';

interface IntakeListener {
  onRows(started: boolean, isFirstOrLast?: boolean): void;
  onError(error: unknown): void;
}

/** Turns dropped paths into rows. A walk is on record until it ends, so a restart finishes it. */
export class Intake {
  readonly walks: WalkStore;
  private readonly running = new Map<WalkRecord, Promise<void>>();
  private readonly stopped = new WeakSet<WalkRecord>();

  constructor(
    private readonly services: Services,
    private readonly queue: QueueStore,
    private readonly disk: Disk,
    private readonly listener: IntakeListener,
  ) {
    this.walks = new WalkStore(queue);
  }

  get isWalking(): boolean {
    return this.running.size > 0;
  }

  add(request: WalkRequest, destinationId: number | null, starts: boolean): void {
    this.begin(this.walks.add(request, destinationId, starts), false);
  }

  resume(): void {
    for (const walk of this.walks.list()) this.begin(walk, true);
  }

  /** Makes the files still to be found start too. Waits for the walks in which a later file could clash with an earlier one. */
  async startAsFound(destination: Destination | null, signal: AbortSignal): Promise<void> {
    const clashing = [...this.running].filter(([walk]) => mayShareKeys(walk.roots)).map(([, ended]) => ended);
    if (clashing.length > 0 && !signal.aborted) await Promise.race([Promise.all(clashing), once(signal, 'abort')]);
    if (signal.aborted) return;
    for (const walk of this.running.keys()) {
      if (destination?.bucket) walk.destinationId ??= this.services.store.shared.destinationId(destination);
      walk.starts = walk.destinationId !== null;
      this.walks.update(walk);
    }
  }

  leaveReady(): void {
    for (const walk of this.running.keys()) this.walks.update(Object.assign(walk, { starts: false }));
  }

  /** With `forget`, the walks are not finished after a restart either. */
  stop({ forget }: { forget: boolean }): void {
    for (const walk of this.running.keys()) {
      this.stopped.add(walk);
      if (forget) this.walks.remove(walk.id);
    }
    this.running.clear();
  }

  private begin(walk: WalkRecord, isResumed: boolean): void {
    const ended = this.run(walk, isResumed)
      .catch((error: unknown) => this.listener.onError(error))
      .finally(() => {
        if (this.running.delete(walk)) this.listener.onRows(false, true);
      });
    this.running.set(walk, ended);
  }

  private async run(walk: WalkRecord, isResumed: boolean): Promise<void> {
    const known = isResumed ? await this.walks.pathsFound(walk.id) : undefined;
    const optionsFor = this.optionsOf(walk);
    let isFirst = true;
    const mustSeeAll = mayShareKeys(walk.roots);
    const unstarted = isResumed ? await this.queue.findIds("walk_id = ? AND state = 'ready'", [walk.id]) : [];
    for await (const { entries, excluded } of this.disk.walk(walk.roots, this.services.store.settings.get().excludes)) {
      if (this.stopped.has(walk)) return;
      if (excluded > 0 && !isResumed) this.walks.excluded += excluded;
      await inChunks(known ? entries.filter(({ path }) => !known.has(path)) : entries, (chunk) => {
        if (this.stopped.has(walk)) return;
        const ids = this.insert(walk, chunk, optionsFor);
        if (mustSeeAll) unstarted.push(...ids);
        this.listener.onRows(!mustSeeAll && this.start(walk, ids), isFirst);
        isFirst = false;
      });
    }
    await inChunks(unstarted, (ids) => this.listener.onRows(this.start(walk, ids)));
    if (!this.stopped.has(walk)) this.walks.remove(walk.id);
  }

  private optionsOf(walk: WalkRecord): (name: string) => OptionSet {
    const { settings, presets, shared } = this.services.store;
    const given = walk.options && { values: walk.options };
    if (given) return () => given;
    const { rules, destination } = settings.get();
    const accountId = (walk.destinationId === null ? destination : shared.destination(walk.destinationId))?.accountId;
    return compileRules(rules, presets.list(), accountId);
  }

  private insert(
    { id, destinationId }: WalkRecord,
    entries: Entry[],
    optionsFor: (name: string) => OptionSet,
  ): number[] {
    const { shared, database } = this.services.store;
    const prefix = destinationId === null ? '' : shared.destination(destinationId).prefix;
    const rows = entries.map(({ path, name, size, fault }): NewRow => ({
      walkId: id,
      path,
      key: prefix + name,
      size,
      destinationId,
      optionSetId: shared.optionSetId(optionsFor(name)),
      state: fault ? 'failed' : 'ready',
      looksSecret: !fault && looksLikeKeyFile(path),
      outcome: fault ? failedWith(fileFailure(fault)) : undefined,
    }));
    const isThere = (row: NewRow): boolean =>
      this.queue.withKey(row.key).some((other) => {
        const isLike = PENDING_STATES.includes(other.state) || (row.outcome && other.state === 'failed');
        return isLike && other.path === row.path && other.destinationId === destinationId;
      });
    return database.transaction(() => rows.filter((row) => !isThere(row)).map((row) => this.queue.add(row)));
  }

  private start(walk: WalkRecord, ids: number[]): boolean {
    if (!walk.starts || this.stopped.has(walk)) return false;
    const ready = this.queue.get(ids).filter(({ state }) => state === 'ready');
    return startRows(this.services, this.queue, new Planner(this.services, this.queue), ready) > 0;
  }
}
