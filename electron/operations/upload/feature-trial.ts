// A store of unknown make may take an option and drop it. So the first object to use one is read back while the others
// that use it wait, and the answer is remembered for the account.
import { accountError, HoistError, refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { isForm } from '../../model/options/check';
import type { OptionName, UploadOptions } from '../../model/options/schema';
import { namingOptions, type Receipt } from '../../model/receipt';
import {
  isKeyShape,
  isProtection,
  KEY_SHAPE_NAMES,
  KEY_SHAPES,
  variantOf,
  type Feature,
  type KeyShape,
} from '../../model/support';
import type { StoreClient } from '../../protocol/types';
import { COMPARED_OPTIONS, wasChosen } from '../compare-options';
import { inspectKey, inspectOptions, type Finding } from '../inspect-object';
import type { MissingOptions } from './dropped-options';
import type { PreparedUpload } from './prepare';
import { mismatch } from './proof';

/** What is known only while an account keeps its keys. Features are named by `idOf`. */
interface Trials {
  running: Map<string, Promise<void>>;
  unreadable: Set<string>;
}

const trialsByClient = new WeakMap<StoreClient, Trials>();
const namesByOptions = new WeakMap<UploadOptions, OptionName[]>();

const idOf = ({ name, method, variant }: Feature): string => `${name} ${method} ${variant}`;
const isOption = (feature: Feature): feature is Feature<OptionName> => !isKeyShape(feature.name);
const namesOf = (features: Feature<OptionName>[]): OptionName[] => features.map(({ name }) => name);

function featuresOf({ context, client: { account }, upload }: PreparedUpload, options: UploadOptions): Feature[] {
  let names = namesByOptions.get(options);
  if (!names) {
    names = COMPARED_OPTIONS.filter((name) => wasChosen(options, name) && options[name] !== false);
    namesByOptions.set(options, names);
  }
  const shapes = KEY_SHAPE_NAMES.filter((shape) => KEY_SHAPES[shape].test(upload.key));
  if (names.length + shapes.length === 0) return [];
  const method = context.inParts ? 'multipart' : isForm(account, options) ? 'post' : 'put';
  return [
    ...names.map((name): Feature => ({ name, method, variant: variantOf(name, options, upload.bucket) })),
    ...shapes.map((name): Feature => ({ name, method, variant: '' })),
  ];
}

function protectionHold(names: OptionName[]): HoistError {
  return accountError('ProtectionIgnored', namingOptions('support.held', names));
}

/** Checks that a store keeps an option, on the first object that uses it. */
export class FeatureTrial {
  private claimed: string[] = [];
  private endTurn: (() => void) | undefined;

  /** Undefined if neither the key nor the options have anything that a store could drop. */
  static of(prepared: PreparedUpload, options: UploadOptions): FeatureTrial | undefined {
    const features = featuresOf(prepared, options);
    if (features.length === 0) return undefined;
    const trials = trialsByClient.get(prepared.client) ?? { running: new Map(), unreadable: new Set() };
    trialsByClient.set(prepared.client, trials);
    return new FeatureTrial(prepared, features, trials);
  }

  private constructor(
    private readonly prepared: PreparedUpload,
    private readonly features: Feature[],
    private readonly trials: Trials,
  ) {}

  /** Waits until each feature has been tried, or this upload is the one to try it. Returns whether it had to wait. */
  async awaitTurn(): Promise<boolean> {
    if (this.endTurn) return false;
    const { running } = this.trials;
    for (let hasWaited = false; ; hasWaited = true) {
      this.prepared.context.signal.throwIfAborted();
      this.refuseKnownHarm();
      const untried = this.features.filter((feature) => this.known(feature) === undefined).map(idOf);
      const other = untried.find((id) => running.has(id));
      if (other === undefined) {
        if (untried.length > 0) this.claim(untried);
        return hasWaited;
      }
      await running.get(other);
    }
  }

  /** Lets the waiting uploads go on. If this one has learnt nothing, the next of them tries. */
  release(): void {
    for (const id of this.claimed) this.trials.running.delete(id);
    this.endTurn?.();
  }

  /**
   * Takes the options that are missing by the store's reply, and returns those that are missing by all that is known.
   * Throws if the object lies under another key, or lacks a protection.
   */
  async judge(receipt: Receipt, missing: MissingOptions[]): Promise<MissingOptions[]> {
    const { context, client } = this.prepared;
    const doubted = missing.flatMap(({ names }) => names);
    const options = this.features.filter(isOption);
    const findings = new Map(options.map((feature) => [feature, this.known(feature)]));
    // A protection that the reply does not confirm is read back even if the store has kept it before.
    const toRead = options.filter((feature) => {
      const isDoubted = client.provider.isGeneric && isProtection(feature.name) && doubted.includes(feature.name);
      return findings.get(feature) === undefined || (isDoubted && findings.get(feature) === 'kept');
    });
    if (toRead.length > 0) {
      const read = await context.retrying(() => inspectOptions({ ...this.prepared, reply: receipt }, namesOf(toRead)));
      toRead.forEach((feature, index) => findings.set(feature, this.learn(feature, read[index] ?? 'unread')));
    }
    const found = (finding: Finding): Feature<OptionName>[] =>
      options.filter((feature) => findings.get(feature) === finding);

    const unprotected = namesOf(found('dropped')).filter(isProtection);
    if (unprotected.length > 0) {
      context.access.noteFailure(protectionHold(unprotected).failure);
      throw mismatch('StoredUnprotected', namingOptions('support.storedWithout', unprotected), receipt);
    }
    await this.judgeKey(receipt);

    const isConfirmed = (name: OptionName): boolean => /^(sse|customerKey)/.test(name) && !doubted.includes(name);
    const unchecked = namesOf(found('unread')).filter((name) => !isConfirmed(name));
    if (unchecked.length > 0) context.warn(namingOptions('support.unchecked', unchecked));
    const seenKept = namesOf(found('kept').filter((feature) => toRead.includes(feature)));
    const stillMissing = missing.filter(({ names }) => !names.every((name) => seenKept.includes(name)));
    const dropped = namesOf(found('dropped')).filter((name) => !doubted.includes(name));
    return dropped.length === 0
      ? stillMissing
      : [...stillMissing, { names: dropped, warning: namingOptions('support.dropped', dropped) }];
  }

  private async judgeKey(receipt: Receipt): Promise<void> {
    const { context } = this.prepared;
    const shapes = this.features.filter((feature): feature is Feature<KeyShape> => !isOption(feature));
    for (const feature of shapes) {
      const known = this.known(feature);
      const { finding, storedAs } = known
        ? { finding: known, storedAs: undefined }
        : await context.retrying(() => inspectKey({ ...this.prepared, reply: receipt }, feature.name));
      // If a rewritten key has two unusual parts, such as `\` and `//`, either may be the cause, so nothing is recorded.
      if (!known && (finding !== 'dropped' || shapes.length === 1)) this.learn(feature, finding);
      if (finding === 'unread') context.warn(message('support.keyUnchecked'));
      if (storedAs !== undefined)
        throw mismatch('KeyRewritten', message('support.storedElsewhere', { key: storedAs }), receipt);
    }
  }

  /** Undefined if the feature has yet to be tried. */
  private known(feature: Feature): Finding | undefined {
    const { context, client } = this.prepared;
    const { support } = context.dependencies.local;
    let works = support.works(client.account.id, feature);
    // If a PUT lost a protection or had its key rewritten, other methods count as doing so too: trying could do harm.
    if (works === undefined && feature.method !== 'put' && (isProtection(feature.name) || !isOption(feature))) {
      if (support.works(client.account.id, { ...feature, method: 'put' }) === false) works = false;
    }
    if (works !== undefined) return works ? 'kept' : 'dropped';
    if (!client.provider.isGeneric) return 'kept';
    return this.trials.unreadable.has(idOf(feature)) ? 'unread' : undefined;
  }

  private learn(feature: Feature, finding: Finding): Finding {
    const { context, client } = this.prepared;
    // An upload that was stopped may have gone to an address that the account no longer has.
    context.signal.throwIfAborted();
    if (finding === 'unread') this.trials.unreadable.add(idOf(feature));
    else context.dependencies.local.support.note(client.account.id, feature, finding === 'kept');
    return finding;
  }

  private refuseKnownHarm(): void {
    const dropped = this.features.filter(
      (feature) => (isProtection(feature.name) || !isOption(feature)) && this.known(feature) === 'dropped',
    );
    const unprotected = namesOf(dropped.filter(isOption));
    if (unprotected.length > 0) throw protectionHold(unprotected);
    if (dropped[0]) throw refusal('InvalidKey', message('support.keyRefused', { shape: dropped[0].name }));
  }

  private claim(ids: string[]): void {
    const ended = new Promise<void>((resolve) => (this.endTurn = resolve));
    for (const id of ids) this.trials.running.set(id, ended);
    this.claimed = ids;
  }
}
