import { posix } from 'node:path';
import type { Account } from '../../model/account';
import { hasCode, refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { checkFile } from '../../model/options/check';
import type { IfExists, OptionName, UploadOptions } from '../../model/options/schema';
import { PROVIDERS } from '../../model/providers';
import { namingOptions, skippedWith, type Outcome, type Receipt } from '../../model/receipt';
import { compareOptions } from '../compare-options';
import type { FeatureTrial } from './feature-trial';
import { mayBeFailedObject } from './failed-object';
import { refuseProblems, type PreparedUpload } from './prepare';
import { compareContent, headOf, toCompare } from './stored-object';

/** Why a file is not sent: it is skipped, or the person must say what to do. */
export type SkipReason = Outcome | 'conflict';

export function isSkipReason(result: Receipt | SkipReason): result is SkipReason {
  return result === 'conflict' || 'warnings' in result;
}

/** Whose object has the key. `doubtful`: it may be a failed upload's, and may be someone else's. */
type Occupant = 'none' | 'failed-upload' | 'doubtful' | 'other';

/** Ends the search for a free key at a store that calls every key taken. */
const MOST_COPIES = 1_000;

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

/** Decides what an upload does about an object that already has its key. */
export class OverwritePolicy {
  /** The options for which `update` sends the file again. */
  differingOptions: OptionName[] = [];
  /** Whether an object was seen under the key that the upload then takes. */
  replaces: boolean;
  /** A stream's parts have gone under this key, and cannot be sent again under another. */
  isKeyFixed = false;
  private readonly rule: IfExists;
  /** Keys that the store's own guard has refused. */
  private readonly refused = new Set<string>();

  constructor(private readonly prepared: PreparedUpload) {
    const asked = prepared.upload.options.ifExists ?? 'replace';
    const { dependencies, task } = prepared.context;
    this.rule = asked === 'ask' ? (dependencies.standingAnswers[task.kind] ?? asked) : asked;
    this.replaces = task.reason === 'changed';
  }

  /** Runs `send` if the rule allows it, and decides anew when the store's guard finds the key taken. */
  async write(send: () => Promise<Receipt>, trial?: FeatureTrial): Promise<Receipt | SkipReason> {
    for (;;) {
      const skipReason = await this.apply();
      if (skipReason) return skipReason;
      // After a wait, the key may have been taken.
      if (trial && (await trial.awaitTurn())) continue;
      try {
        return await send();
      } catch (error) {
        if (!protects(this.rule) || !hasCode(error, 'ObjectExists')) throw error;
        this.refused.add(this.prepared.upload.key);
      }
    }
  }

  /** Sets the upload's key and guard, or says why nothing is to be sent. */
  async apply(): Promise<SkipReason | undefined> {
    if (this.rule === 'replace') return undefined;
    if (this.rule === 'update') return this.prepared.context.retrying(() => this.compare());
    const occupant = await this.findOccupant();
    if (this.claim(occupant)) return undefined;
    if (this.rule === 'keep-both') return this.moveToFreeKey();
    if (occupant === 'doubtful' && this.rule !== 'ask') throw refusal('ObjectExists', message('overwrite.maybeFailed'));
    if (this.rule === 'fail') throw refusal('ObjectExists', message('overwrite.refused'));
    return this.rule === 'skip' ? skippedWith('ObjectExists', message('overwrite.skipped')) : 'conflict';
  }

  addWarnings(receipt: Receipt): void {
    const { context, client } = this.prepared;
    if (context.key !== context.task.key) context.warn(message('overwrite.keptBoth', { key: context.key }));
    if (this.replaces) receipt.replaced = true;
    if (this.prepared.beforeCreating) context.warn(message('overwrite.replacedFailed'));
    const isSure =
      this.hasGuard() && (client.provider.overwriteGuard.holds === 'always' || receipt.versionId === undefined);
    if (protects(this.rule) && !isSure && !this.prepared.beforeCreating) context.warn(message('overwrite.bestEffort'));
  }

  private hasGuard(): boolean {
    if (this.prepared.stored?.lacksGuard) return false;
    return hasGuard(this.prepared.client.account, this.prepared.upload.options, this.prepared.context.inParts);
  }

  /** Asks even where there is a guard: that saves sending the file, and the store may not be the provider that the account names. */
  private async findOccupant(): Promise<Occupant> {
    const { context, client, upload } = this.prepared;
    const wasRefused = this.refused.has(upload.key);
    const head = await context.retrying(() => headOf(this.prepared));
    if (head === 'absent') return wasRefused ? 'other' : 'none';
    if (head !== 'denied' || wasRefused) {
      const failed = context.dependencies.local.failedObjects.find(client.objectUrl(upload));
      if (!failed || (typeof head !== 'string' && !mayBeFailedObject(failed, head))) return 'other';
      return typeof head !== 'string' && failed.isProven && !wasRefused ? 'failed-upload' : 'doubtful';
    }
    const guardHolds =
      this.hasGuard() &&
      (client.provider.overwriteGuard.holds === 'always' || (await context.access.versioning()) === 'off');
    if (!guardHolds) throw refusal('CannotCheckExisting', message('overwrite.cannotLook'));
    return 'none';
  }

  /** Returns whether the upload may take its key, and guards it against an object that arrives meanwhile. */
  private claim(occupant: Occupant): boolean {
    const isReplacing = occupant === 'failed-upload';
    this.prepared.upload.forbidOverwrite = !isReplacing && this.hasGuard();
    // The store's guard would refuse the failed upload's object too, so Hoist asks again at the last moment.
    const askAgain = async (): Promise<void> => {
      const now = await this.findOccupant();
      if (now !== 'failed-upload' && now !== 'none') throw refusal('ObjectExists', message('overwrite.refused'));
    };
    this.prepared.beforeCreating = isReplacing ? askAgain : undefined;
    return isReplacing || occupant === 'none';
  }

  private async moveToFreeKey(): Promise<undefined> {
    const { context, client, upload, source } = this.prepared;
    const { tasks } = context.dependencies;
    if (this.isKeyFixed) throw refusal('ObjectExists', message('stream.keyTaken'));
    for (let number = 1; number <= MOST_COPIES; number++) {
      const key = numbered(context.task.key, number);
      if (tasks.withKey(key, context.task.id).some(({ state }) => state !== 'uploaded')) continue;
      refuseProblems(checkFile(client.account, upload.options, { key, size: source.size }));
      upload.key = key;
      if (!this.claim(await this.findOccupant())) continue;
      context.signal.throwIfAborted();
      // Saved first, so that after a crash the right key is searched for the lost upload.
      tasks.setRenamedKey(context.task.id, (context.key = key));
      return undefined;
    }
    throw refusal('NoFreeKey', message('overwrite.noFreeKey', { count: MOST_COPIES }));
  }

  private async compare(): Promise<SkipReason | undefined> {
    const head = await headOf(this.prepared);
    if (head === 'denied') throw refusal('CannotCheckExisting', message('overwrite.cannotCompare'));
    this.replaces = head !== 'absent';
    if (typeof head === 'string' || head.size !== this.prepared.source.size) return undefined;
    const { differing, unread } = await compareOptions(toCompare(this.prepared, head));
    this.differingOptions = differing;
    if (differing.length > 0) return undefined;
    const check = await compareContent(this.prepared, head);
    if (check === 'different' || check === 'unknown') return undefined;
    if (unread.length === 0) return skippedWith('Unchanged', message('overwrite.same'));
    const warnings = [namingOptions('overwrite.uncompared', unread)];
    return { ...skippedWith('Unchanged', message('overwrite.sameAsRead')), warnings };
  }
}
