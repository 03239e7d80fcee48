import * as v from 'valibot';
import { DestinationSchema } from '../account';
import { PinnedObjectSchema } from '../job';
import { LinkBaseSchema, LinkSecondsSchema, LinkStyleSchema, type CopiedLinks, type LinkBase } from '../links';
import { RowsSchema } from '../queue';
import { answers, bucket, NOTHING } from './call';

const LinkSourceSchema = v.union([
  v.object({ rows: RowsSchema }),
  v.object({ entryIds: v.array(v.pipe(v.number(), v.safeInteger())) }),
  v.object({ ...bucket, objects: v.array(PinnedObjectSchema) }),
]);
/** Rows of the queue, entries of the history, or objects of the browser. */
export type LinkSource = v.InferOutput<typeof LinkSourceSchema>;

export const linksCalls = {
  /** A signed link can hold a session token, so links go to the clipboard and never to the window. */
  'links.copy': answers<CopiedLinks>().to(
    v.object({ source: LinkSourceSchema, style: LinkStyleSchema, seconds: v.optional(LinkSecondsSchema) }),
  ),
  'links.bases': answers<LinkBase[]>().to(NOTHING),
  'links.saveBase': answers().to(LinkBaseSchema),
  'links.removeBase': answers().to(DestinationSchema),
};

export const clipboardCalls = {
  /** Queues the clipboard's files or picture, and answers whether it had any. */
  'clipboard.paste': answers<boolean>().to(NOTHING),
  /** Sends them to the quick destination. The result is told by a notification. */
  'clipboard.upload': answers().to(NOTHING),
  /** In Electron's words, or empty for none. Fails if the system refuses it, and the earlier one then stays. */
  'clipboard.setShortcut': answers().to(v.object({ accelerator: v.pipe(v.string(), v.maxLength(64)) })),
};
