import * as v from 'valibot';
import { NameSchema, PresetSchema, type CustomerKeyInfo, type Preset } from '../options/schema';
import type { SelectionSummary } from '../queue';
import { answers, NOTHING } from './call';

const named = v.object({ name: NameSchema });

const KeySourceSchema = v.variant('kind', [
  v.object({ kind: v.literal('generate') }),
  v.object({ kind: v.literal('paste'), text: v.pipe(v.string(), v.maxLength(65_536)) }),
  v.object({ kind: v.literal('file'), path: v.string() }),
]);
export type CustomerKeyOrigin = v.InferOutput<typeof KeySourceSchema>;

export const optionsCalls = {
  /** `queue.selection` for a list of rows. A typed array leaves the page as one block, and an array id by id. */
  'options.ofRows': answers<SelectionSummary>().to(v.object({ ids: v.instance(Float64Array) })),
  'presets.list': answers<Preset[]>().to(NOTHING),
  /** Refuses a name that is taken, unless by the preset that this one `replaces`. Rules follow a renamed preset. */
  'presets.save': answers().to(v.object({ preset: PresetSchema, replaces: v.optional(NameSchema) })),
  /** Also removes the rules that use it. */
  'presets.remove': answers().to(named),
  'customerKeys.list': answers<CustomerKeyInfo[]>().to(NOTHING),
  'customerKeys.pickFile': answers<string | undefined>().to(NOTHING),
  'customerKeys.add': answers<CustomerKeyInfo>().to(
    v.object({ name: NameSchema, source: KeySourceSchema, inMemory: v.boolean() }),
  ),
  /** Asks where, and writes the key there without showing it to the window. Answers with the path. */
  'customerKeys.saveCopy': answers<string | undefined>().to(named),
  'customerKeys.remove': answers().to(named),
};
