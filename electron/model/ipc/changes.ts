import * as v from 'valibot';
import { DestinationSchema } from '../account';
import { SelectionSchema } from '../job';
import { IF_EXISTS, OptionsPatchSchema } from '../options/schema';
import { bucket } from './call';

const selected = { ...bucket, ...SelectionSchema.entries };
const allowsLoss = v.optional(v.boolean());

export const SelectedSchema = v.object(selected);

/** The jobs that copy or change stored objects, as the window asks for them. */
export const ChangeRequestSchema = v.variant('kind', [
  v.object({
    kind: v.picklist(['copy', 'move']),
    ...selected,
    to: DestinationSchema,
    name: v.optional(v.pipe(v.string(), v.nonEmpty(), v.maxLength(8192))),
    ifExists: v.picklist(IF_EXISTS),
    allowsLoss,
  }),
  /** The patches apply in turn. */
  v.object({ kind: v.literal('update'), ...selected, patches: v.array(OptionsPatchSchema), allowsLoss }),
  v.object({ kind: v.literal('undelete'), ...selected }),
]);
export type ChangeRequest = v.InferOutput<typeof ChangeRequestSchema>;

export function isChangeRequest(request: { kind: string }): request is ChangeRequest {
  return ['copy', 'move', 'update', 'undelete'].includes(request.kind);
}
