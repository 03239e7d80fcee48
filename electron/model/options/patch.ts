import { refusal } from '../failure';
import { message } from '../messages';
import { displacedBy, dropPairs, isSet, omitOptions, overlay, tidySet } from './layers';
import {
  CHOICE_OPTIONS,
  OPTION_NAMES,
  PAIR_OPTIONS,
  type OptionSet,
  type OptionsPatch,
  type Preset,
  type UploadOptions,
} from './schema';

export function findPreset(presets: Preset[], name: string): Preset {
  const preset =
    presets.find((each) => each.name === name) ??
    presets.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (preset) return preset;
  const known = presets.map((each) => each.name).join(', ');
  throw refusal('NoSuchPreset', message(known ? 'check.preset.unknown' : 'check.preset.none', { name, known }));
}

/** A typed value pushes out the inherited values that it excludes. Two typed values stay, and the check objects. */
function setByHand(set: OptionSet, values: UploadOptions): OptionSet {
  const inherited = displacedBy(values).filter((name) => set.origins?.[name]);
  return overlay(set, values, undefined, inherited);
}

/** Applies the parts of a patch in this order: reset, preset, unset, set, pairs. */
export function applyPatch(set: OptionSet, patch: OptionsPatch, presets: Preset[]): OptionSet {
  let next: OptionSet = patch.reset ? { values: {} } : set;
  if (patch.preset !== undefined) {
    const preset = findPreset(presets, patch.preset);
    next = overlay(next, preset.options, { kind: 'preset', preset: preset.name });
  }

  const typed = patch.set ?? {};
  const emptied = OPTION_NAMES.filter((name) => typed[name] !== undefined && !isSet(typed[name]));
  const unset = [...(patch.unset ?? []), ...emptied];
  next = { ...next, values: omitOptions(next.values, unset), cleared: [...(next.cleared ?? []), ...unset] };
  next = setByHand(next, typed);
  for (const option of CHOICE_OPTIONS) {
    if (typed[option]) next.typedFor = { ...next.typedFor, [option]: patch.provider };
  }

  for (const option of PAIR_OPTIONS) {
    const { put, drop = [] } = patch[option] ?? {};
    const values = { ...next.values, [option]: dropPairs(option, next.values[option], drop) };
    const clearedPairs = { ...next.clearedPairs, [option]: [...(next.clearedPairs?.[option] ?? []), ...drop] };
    next = setByHand({ ...next, values, clearedPairs }, { [option]: put });
  }
  return tidySet(next);
}
