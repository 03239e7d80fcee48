import { posix } from 'node:path';
import type { Account } from '../../model/account';
import { refusal, type Failure } from '../../model/failure';
import { message } from '../../model/messages';
import { checkFile } from '../../model/options/check';
import type { IfExists, UploadOptions } from '../../model/options/schema';
import { PROVIDERS } from '../../model/providers';
import type { Receipt } from '../../model/receipt';
import { refuseProblems, type Job } from './job';
import { unconfirmedEncryption } from './proof';
import { compareContent, hasSameHeaders, look } from './stored-object';
import { compareUnseen } from './unseen-options';

/** Why a file is not sent: it is skipped, or the person must say what to do. */
export type Standstill = { skipped: Failure } | 'conflict';

function skipped(code: string, id: 'overwrite.skipped' | 'overwrite.unchanged'): Standstill {
  return { skipped: refusal(code, message(id)).failure };
}

export function numbered(key: string, number: number): string {
  const extension = /\.tar\.\w+$/.exec(key)?.[0] ?? posix.extname(key);
  return `${key.slice(0, key.length - extension.length)} (${number})${extension}`;
}

/** Whether a rule forbids writing over an object. */
export function protects(rule: IfExists = 'replace'): boolean {
  return rule !== 'replace' && rule !== 'update';
}

/** Whether the store can be asked to refuse this upload if its key is taken. */
export function hasGuard(account: Account, options: UploadOptions, inParts: boolean): boolean {
  const guard = PROVIDERS[account.provider].overwriteGuard;
  if (guard.holds === 'never' || account.keys.kind === 'pass') return false;
  return inParts ? guard.multipart : guard[options.method ?? 'put'];
}

/** Decides what a job does about an object that already has its key. */
export class OverwritePolicy {
  private readonly rule: IfExists;
  /** Keys that the store's own guard has refused. */
  private readonly refused = new Set<string>();

  constructor(private readonly job: Job) {
    const asked = job.upload.options.ifExists ?? 'replace';
    this.rule = asked === 'ask' ? (job.transfer.route.facilities.standingAnswer ?? asked) : asked;
  }

  get protects(): boolean {
    return protects(this.rule);
  }

  /** Settles the job's key and guard, or says why nothing is to be sent. */
  async clearTheWay(): Promise<Standstill | undefined> {
    if (this.rule === 'replace') return undefined;
    if (this.rule === 'update') return this.job.transfer.retrying(() => this.compare());
    this.job.upload.forbidOverwrite = this.hasGuard();
    if (!(await this.isTaken())) return undefined;
    if (this.rule === 'keep-both') return this.moveToFreeKey();
    if (this.rule === 'fail') throw refusal('ObjectExists', message('overwrite.refused'));
    return this.rule === 'skip' ? skipped('ObjectExists', 'overwrite.skipped') : 'conflict';
  }

  noteRefusal(): void {
    this.refused.add(this.job.upload.key);
  }

  addWarnings(receipt: Receipt): void {
    const { transfer, client } = this.job;
    if (transfer.key !== transfer.row.key) transfer.warn(message('overwrite.keptBoth', { key: transfer.key }));
    const isSure =
      this.hasGuard() && (client.provider.overwriteGuard.holds === 'always' || receipt.versionId === undefined);
    if (this.protects && !isSure) transfer.warn(message('overwrite.bestEffort'));
  }

  private hasGuard(): boolean {
    return hasGuard(this.job.client.account, this.job.upload.options, this.job.transfer.inParts);
  }

  /** Looks even where there is a guard: that saves the upload, and not every store that claims a provider's name has its guard. */
  private async isTaken(): Promise<boolean> {
    const { transfer, client, upload } = this.job;
    if (this.refused.has(upload.key)) return true;
    const sighting = await transfer.retrying(() => look(this.job));
    if (sighting !== 'denied') return sighting !== 'absent';
    const guardHolds =
      this.hasGuard() &&
      (client.provider.overwriteGuard.holds === 'always' || (await transfer.route.versioning()) === 'off');
    if (!guardHolds) throw refusal('CannotCheckExisting', message('overwrite.cannotLook'));
    return false;
  }

  private async moveToFreeKey(): Promise<undefined> {
    const { transfer, client, upload, source } = this.job;
    const { queue } = transfer.route.facilities;
    for (let number = 1; ; number++) {
      const key = numbered(transfer.row.key, number);
      if (queue.withKey(key, transfer.row.id).some(({ state }) => state !== 'uploaded')) continue;
      refuseProblems(checkFile(client.account, upload.options, { key, size: source.size }));
      upload.key = key;
      if (await this.isTaken()) continue;
      transfer.signal.throwIfAborted();
      // Saved first, so that after a crash the right key is searched for the lost upload.
      queue.setSpareKey(transfer.row.id, (transfer.key = key));
      return undefined;
    }
  }

  private async compare(): Promise<Standstill | undefined> {
    const head = await look(this.job);
    if (head === 'denied') throw refusal('CannotCheckExisting', message('overwrite.cannotCompare'));
    if (typeof head === 'string') return undefined;
    if (!hasSameHeaders(this.job, head) || unconfirmedEncryption(this.job.upload.options, head)) return undefined;
    if ((await compareUnseen(this.job, head)) === 'different') return undefined;
    const check = await compareContent(this.job, head);
    return check === 'different' || check === 'unknown' ? undefined : skipped('Unchanged', 'overwrite.unchanged');
  }
}
