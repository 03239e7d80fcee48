import { isDeepStrictEqual } from 'node:util';
import type { Account } from '../../model/account';
import { STORED_OPTIONS } from '../../model/options/change';
import { isSet, namesSetIn, pickOptions } from '../../model/options/layers';
import { resolveOptions } from '../../model/options/resolve';
import type { OptionName, OptionSet, UploadOptions } from '../../model/options/schema';
import { LOCK_OPTIONS } from '../../model/providers/base';
import { choiceOf, COMPARED_OPTIONS, wasChosen } from '../../operations/compare-options';
import type { SharedValues } from '../../store/shared-values';

/** The options of the files that match the same rules. */
export class SyncOptions {
  /** What an upload is planned with. */
  readonly planned: OptionSet;
  /** The options as resolved for the destination's account. */
  readonly values: UploadOptions;
  readonly id: number;
  private readonly changedNames = new Map<number, OptionName[]>();
  private readonly changes = new Map<string, OptionSet>();

  constructor(
    private readonly shared: SharedValues,
    chosen: OptionSet,
    account: Account,
  ) {
    const { ifExists: asked } = resolveOptions(chosen, account).values;
    // Sync has compared already, and nobody is to be asked about each changed file.
    const ifExists = asked === undefined || asked === 'update' || asked === 'ask' ? 'replace' : asked;
    this.planned = { ...chosen, values: { ...chosen.values, ifExists } };
    const resolved = resolveOptions(this.planned, account);
    this.values = resolved.values;
    this.id = shared.optionSetId(resolved);
  }

  sendsSameBytesAs(optionSetId: number): boolean {
    return optionSetId === this.id || !this.shared.optionSet(optionSetId).values.stripExif === !this.values.stripExif;
  }

  /** The options of a stored object that were chosen otherwise in an earlier set. A lock that is no longer chosen stays. */
  changedSince(optionSetId: number): OptionName[] {
    let names = this.changedNames.get(optionSetId);
    if (!names) {
      const earlier = this.shared.optionSet(optionSetId).values;
      const differs = (name: OptionName): boolean =>
        !isDeepStrictEqual(choiceOf(earlier, name), choiceOf(this.values, name));
      names = COMPARED_OPTIONS.filter(
        (name) => differs(name) && (wasChosen(this.values, name) || !LOCK_OPTIONS.includes(name)),
      );
      this.changedNames.set(optionSetId, names);
    }
    return names;
  }

  /**
   * What gives an object these options and takes away those of an earlier sync. The rest of it stays, the sync's own
   * metadata too. `contentType` is the file's own, if that is to be set.
   */
  changeSince(optionSetIds: number[], contentType = this.values.contentType): OptionSet {
    const id = `${optionSetIds.join()} ${contentType}`;
    let change = this.changes.get(id);
    if (!change) {
      const earlier = optionSetIds.map((each) => pickOptions(this.shared.optionSet(each).values, STORED_OPTIONS));
      const values = pickOptions({ ...this.values, contentType }, STORED_OPTIONS);
      const dropped = earlier.flatMap(namesSetIn).filter((name) => !isSet(values[name]));
      const cleared = dropped.filter((name) => name !== 'metadata' && !LOCK_OPTIONS.includes(name));
      // Chosen tags are all of the object's tags.
      if (isSet(values.tags)) cleared.push('tags');
      const metadata = earlier.flatMap((set) => set.metadata ?? []).map(({ name }) => name);
      const clearedPairs = metadata.length > 0 ? { metadata } : undefined;
      this.changes.set(id, (change = { values, cleared, clearedPairs }));
    }
    return change;
  }
}
