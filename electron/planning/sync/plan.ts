import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { excludesIn } from '../../disk/exclusions';
import { rethrowAsFileFailure } from '../../disk/file-failure';
import { folderIdOf } from '../../disk/presence';
import { changedAtOf } from '../../disk/real-fs';
import { inParallel } from '../../flow/in-parallel';
import type { Account } from '../../model/account';
import { failureOf, refusal, type Failure } from '../../model/failure';
import type { SyncedObject, SyncReason, SyncSpec } from '../../model/job';
import { message } from '../../model/messages';
import type { ListEntry, Page } from '../../model/objects';
import type { OptionSet } from '../../model/options/schema';
import { isPage, MOST_MISSING_ASSETS, PHASES, type DeletionGuard, type SyncFindings } from '../../model/sync';
import type { Dependencies } from '../../operations/dependencies';
import { TaskContext, type DestinationAccess } from '../../operations/task-context';
import type { ListQuery } from '../../protocol/types';
import { SyncListing, type ListedObject } from '../../store/sync-listing';
import type { SyncedFile } from '../../store/synced-files';
import { unsavedTask } from '../../store/task-record';
import { NO_OPTIONS, objectTask, type PlannedTask, type PlanningHost, type PlanStep } from '../step';
import { planUpload } from '../upload';
import { compare, isUnchanged, type Comparison, type Pairing } from './compare';
import { listTree } from './list-tree';
import { SyncOptions } from './options';

/** Enough to keep the connections busy, and few enough that the files read for them take little memory. */
const COMPARISONS_AT_ONCE = 64;
/** The store's clock is read in whole seconds, and this one may have drifted. */
const CLOCK_SLACK_MS = 1500;
/** No file makes such a key: a folder's marker, or one with a part that a server could resolve into another key. */
const NO_FILE_NAME = /(?:^|\/)\.{0,2}(?:\/|$)/;

const MOST_UNSETTLED_NAMES = 200;

function guardOf(findings: SyncFindings, { maxDelete, unattended, only }: SyncSpec): DeletionGuard | undefined {
  const { gone, objects, wasEmpty, folderId } = findings;
  const isInDoubt = unattended && (wasEmpty || folderId !== (unattended.folderId ?? folderId));
  const allowed = isInDoubt ? 0 : (maxDelete ?? 0);
  // A generous limit in a scheduled command must not let an unplugged disk through, so only the very count confirms.
  if (wasEmpty) return gone === 0 || gone === allowed ? undefined : 'empty';
  if (gone <= allowed) return undefined;
  if (only || gone > (maxDelete ?? Infinity)) return 'limit';
  return gone * 2 > objects ? 'half' : undefined;
}

/** Joins one walk of a folder with one listing of its destination. */
class SyncPlanner {
  private readonly findings: SyncFindings = { unchanged: 0, unsettled: 0, objects: 0, gone: 0, wasEmpty: true };
  private readonly optionSets = new Map<OptionSet, SyncOptions>();
  private readonly excludes: string[];
  /** The paths that the walk left out as Hoist's own data, each with a closing slash. What is below them is not known to be gone. */
  private readonly unwalked: string[] = [];
  private readonly leftOut: Set<string>;
  private listedAt = 0;

  constructor(
    private readonly dependencies: Dependencies,
    private readonly spec: SyncSpec,
    private readonly access: DestinationAccess,
    private readonly signal: AbortSignal,
    private readonly listing: SyncListing,
  ) {
    setMaxListeners(0, signal);
    this.leftOut = new Set(spec.leftOut);
    this.excludes = spec.excludes ?? dependencies.local.settings.get().excludes;
  }

  async *steps(): AsyncGenerator<PlanStep> {
    const { spec, findings, excludes } = this;
    findings.folderId = await folderIdOf(spec.path).catch(rethrowAsFileFailure);
    // A run over part of the folder cannot tell whether all of it is empty. Each deletion checks that before it acts.
    if (spec.only) findings.wasEmpty = false;
    if (!findings.folderId) throw refusal('NotAFolder', message('sync.notAFolder'));
    const { account } = await this.access.client();
    if (account.keys.kind === 'pass') throw refusal('CannotList', message('sync.needsListing'));
    this.listedAt = Date.now();
    const forms = spec.only?.flatMap((name) => [name, name.normalize('NFC'), name.normalize('NFD')]);
    await inParallel([...new Set(forms ?? [''])], (name) => this.list(name));

    const roots = [{ path: spec.path, name: '', only: spec.only }];
    for await (const step of planUpload(this.dependencies, { ...spec, roots, excludes }, { readsForSecrets: false })) {
      this.unwalked.push(...(step.ownData ?? []).map((path) => join(path, '/')));
      const tasks = await this.transfersOf(
        step.tasks.filter(({ name }) => !this.leftOut.has(name)),
        account,
      );
      yield { ...step, notes: spec.only ? [] : step.notes, tasks: await this.withSecretsMarked(tasks) };
    }
    if (spec.mirror && !findings.hasFailure)
      for (const page of this.listing.unclaimed()) {
        const tasks = this.deletionsOf(page);
        if (!spec.only || spec.maxDelete) yield { tasks };
      }
    yield { tasks: [], findings: { ...findings, guard: guardOf(findings, spec) } };
  }

  /** Runs requests as a task's are run: on the account's connections, and with its retries. */
  private async asTask<Result>(
    task: Parameters<typeof unsavedTask>[0],
    work: (context: TaskContext) => Promise<Result>,
  ): Promise<Result> {
    this.signal.throwIfAborted();
    const context = new TaskContext(unsavedTask(task), this.dependencies, this.access);
    const abort = (): void => context.abort();
    this.signal.addEventListener('abort', abort);
    try {
      return await work(context);
    } finally {
      this.signal.removeEventListener('abort', abort);
    }
  }

  /** Lists the file or folder of this name, or with an empty one everything. */
  private async list(top: string): Promise<void> {
    const { bucket, prefix } = this.access.destination;
    const client = await this.access.client();
    const isExcluded = excludesIn({ path: this.spec.path, name: '' }, this.excludes);
    const fetchPage = (query: Omit<ListQuery, 'bucket'>): Promise<Page<ListEntry> & { askedAt: number }> => {
      const askedAt = Date.now();
      return this.asTask({ key: prefix }, async (context) => ({
        ...(await context.retrying(() =>
          context.request(() => client.listObjects({ ...query, bucket }, context.signal)),
        )),
        askedAt,
      }));
    };
    await listTree(prefix + top, fetchPage, ({ items, askedAt, answeredAt }) => {
      const objects = items.flatMap((entry): ListedObject | [] => {
        if (entry.kind !== 'object') return [];
        const name = entry.key.slice(prefix.length);
        if (top && !`${name}/`.startsWith(`${top}/`)) return [];
        if (NO_FILE_NAME.test(name) || isExcluded(name) || this.leftOut.has(name)) return [];
        const modifiedAt =
          entry.modifiedAt && answeredAt ? askedAt - (answeredAt - entry.modifiedAt) - CLOCK_SLACK_MS : null;
        return { name, size: entry.size, etag: entry.etag ?? null, modifiedAt };
      });
      this.listing.add(objects);
      this.findings.objects += objects.length;
    });
  }

  private optionsOf(chosen: OptionSet, account: Account): SyncOptions {
    let options = this.optionSets.get(chosen);
    if (!options)
      this.optionSets.set(chosen, (options = new SyncOptions(this.dependencies.local.shared, chosen, account)));
    return options;
  }

  private async transfersOf(files: PlannedTask[], account: Account): Promise<PlannedTask[]> {
    const { findings, access, spec } = this;
    const { syncedFiles } = this.dependencies.local;
    const { prefix } = access.destination;
    const objects = this.listing.claim(files.map(({ name }) => name));
    const records = syncedFiles.find(
      access.destinationId,
      [...objects.keys()].map((name) => prefix + name),
    );
    const tasks: PlannedTask[] = [];
    const doubtful: [PlannedTask, Pairing][] = [];
    const add = (file: PlannedTask, reason: SyncReason, failure?: Failure): void => {
      if (failure) findings.hasFailure = true;
      const phase = isPage(file.name) && !failure ? PHASES.pages : PHASES.assets;
      tasks.push({ ...file, options: this.optionsOf(file.options, account).planned, reason, phase, failure });
    };

    for (const file of files) {
      const { name, size, fingerprint = '', failure } = file;
      const [object, options] = [objects.get(name), this.optionsOf(file.options, account)];
      // A stripped picture is stored with another size than its file has.
      const mayBeSame = object && (object.size === size || options.values.stripExif);
      const pairing = mayBeSame && { fingerprint, object, options, record: records.get(prefix + name) };
      findings.wasEmpty = false;
      if (failure) add(file, 'unread', failure);
      else if (options.values.ifExists === 'keep-both')
        add(file, 'unread', refusal('InvalidOption', message('sync.keepBoth')).failure);
      else if ((pairing && isUnchanged(pairing)) || (object && options.values.ifExists === 'skip'))
        findings.unchanged++;
      else if (Math.abs(Date.now() - changedAtOf(fingerprint)) < (spec.quietMs ?? 0)) this.noteUnsettled(name);
      else if (pairing) doubtful.push([file, pairing]);
      else add(file, object ? 'changed' : 'new');
    }

    const alike: SyncedFile[] = [];
    const comparisons = await inParallel(
      doubtful,
      ([file, pairing]) => this.compared(file, pairing),
      COMPARISONS_AT_ONCE,
    );
    doubtful.forEach(([file, { object, options }], index) => {
      const found = comparisons[index]!;
      const [key, optionSetId] = [prefix + file.name, options.id];
      if (found.verdict === 'unread') add(file, 'unread', found.failure);
      else if (found.verdict === 'same')
        alike.push({ key, fingerprint: found.fingerprint, etag: object.etag, optionSetId, checkedAt: this.listedAt });
      else if (found.change) {
        const { fingerprint, customerKey, change } = found;
        const pinned = { key, size: object.size, etag: object.etag ?? undefined, customerKey };
        const source: SyncedObject = { ...pinned, synced: { fingerprint, optionSetId } };
        tasks.push({
          ...objectTask('update', source),
          path: file.path,
          name: file.name,
          options: change,
          reason: 'options',
        });
      } else add(file, found.verdict);
    });
    syncedFiles.save(access.destinationId, alike);
    findings.unchanged += alike.length;
    return tasks;
  }

  /** A permanent failure fails only this file. Any other that outlasts the retries ends the planning. */
  private async compared(
    { name, path, size }: PlannedTask,
    pairing: Pairing,
  ): Promise<Comparison | { verdict: 'unread'; failure: Failure }> {
    const task = { key: this.access.destination.prefix + name, path, size, optionSetId: pairing.options.id };
    try {
      return await this.asTask(task, (context) => compare(context, pairing));
    } catch (error) {
      if (this.signal.aborted || failureOf(error).kind !== 'permanent') throw error;
      return { verdict: 'unread', failure: failureOf(error) };
    }
  }

  private noteUnsettled(name: string): void {
    const key = this.access.destination.prefix + name;
    if (++this.findings.unsettled <= MOST_UNSETTLED_NAMES) (this.findings.unsettledNames ??= []).push(name);
    const assets = (this.findings.unsettledAssets ??= []);
    if (!isPage(key) && assets.length < MOST_MISSING_ASSETS) assets.push(key);
  }

  /** Marks the files whose content looks secret. The walk goes by names alone, so that no unchanged file is read. */
  private async withSecretsMarked(tasks: PlannedTask[]): Promise<PlannedTask[]> {
    const unsure = tasks.filter(({ failure, looksSecret }) => !failure && !looksSecret);
    // Even a call with no paths would wait for the disk thread, which is busy with the walk.
    if (unsure.length === 0) return tasks;
    const secret = new Set(await this.dependencies.disk.secretsAmong(unsure.map(({ path }) => path)));
    return tasks.map((task) => (secret.has(task.path) ? { ...task, looksSecret: true } : task));
  }

  private deletionsOf(objects: ListedObject[]): PlannedTask[] {
    const { prefix } = this.access.destination;
    const tasks = objects.flatMap(({ name, size, etag }): PlannedTask | [] => {
      const path = join(this.spec.path, name);
      if (this.unwalked.some((folder) => `${path}/`.startsWith(folder))) return [];
      const source = { key: prefix + name, size, etag: etag ?? undefined };
      return { ...objectTask('delete', source), path, name, reason: 'gone', phase: PHASES.deletions };
    });
    this.findings.gone += tasks.length;
    return tasks;
  }
}

/** If the folder or the listing cannot be read, the plan ends with one failed task and has no findings. */
export async function* planSync(
  dependencies: Dependencies,
  spec: SyncSpec,
  destinationId: number,
  host: PlanningHost,
): AsyncGenerator<PlanStep> {
  const listing = new SyncListing();
  const access = host.accessTo(destinationId);
  // Also stops the comparisons that are left when one of them ends the planning.
  const ending = new AbortController();
  const end = (): void => ending.abort();
  host.signal.addEventListener('abort', end);
  try {
    yield* new SyncPlanner(dependencies, spec, access, ending.signal, listing).steps();
  } catch (error) {
    const failure = failureOf(error);
    yield {
      tasks: [{ kind: 'upload', path: spec.path, name: '', size: 0, options: NO_OPTIONS, reason: 'unread', failure }],
    };
  } finally {
    end();
    host.signal.removeEventListener('abort', end);
    access.breaker.dispose();
    listing.close();
  }
}
