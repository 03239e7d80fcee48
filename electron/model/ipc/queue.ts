import * as v from 'valibot';
import { DestinationSchema } from '../account';
import type { Refused } from '../buckets';
import type { RequestPreview } from '../objects';
import { OptionsPatchSchema } from '../options/schema';
import {
  QueueViewSchema,
  RowsSchema,
  type ArchivedRows,
  type QueueRow,
  type QueueSummary,
  type SelectionSummary,
} from '../queue';
import { MAX_PATTERN_LENGTH } from '../rename';
import { answers, bucket, index, NOTHING } from './call';
import { ChangeRequestSchema, SelectedSchema } from './changes';

const rows = v.object({ rows: RowsSchema });
const job = v.object({ jobId: index });

export const queueCalls = {
  /**
   * Adds a job, and answers with its id unless the person cancels. Without a destination, files follow the window's.
   * A download asks for its folder: the page never names a place to write to.
   */
  'queue.add': answers<number | undefined>().to(
    v.union([
      v.object({ paths: v.array(v.string()), destination: v.optional(DestinationSchema) }),
      ChangeRequestSchema,
      v.object({ kind: v.picklist(['download', 'delete']), ...SelectedSchema.entries }),
      v.object({
        kind: v.literal('restore'),
        ...SelectedSchema.entries,
        tier: v.optional(v.string()),
        days: v.optional(index),
      }),
    ]),
  ),
  /** Waits until none of the job's tasks can go on by itself, and lists those that are not done. */
  'queue.undoneOf': answers<Refused[]>().to(job),
  /** The objects of the rows that failed because they are archived. */
  'queue.archived': answers<ArchivedRows[]>().to(NOTHING),
  'queue.cancelJob': answers().to(job),
  'queue.summary': answers<QueueSummary>().to(NOTHING),
  'queue.page': answers<{ total: number; rows: QueueRow[] }>().to(
    v.object({ view: QueueViewSchema, offset: index, limit: v.pipe(index, v.maxValue(500)) }),
  ),
  /** Row ids from `from` up to but not including `to`, or to the end. */
  'queue.ids': answers<number[]>().to(v.object({ view: QueueViewSchema, from: index, to: v.optional(index) })),
  /** Where a job's first row is in the view, or -1. */
  'queue.indexOf': answers<number>().to(v.object({ view: QueueViewSchema, jobId: index })),
  'queue.selection': answers<SelectionSummary>().to(rows),
  'queue.edit': answers().to(v.object({ rows: RowsSchema, patch: OptionsPatchSchema })),
  /** A name pattern or, for one row, also its new name as it is written. */
  'queue.rename': answers().to(
    v.object({ rows: RowsSchema, name: v.pipe(v.string(), v.maxLength(MAX_PATTERN_LENGTH)) }),
  ),
  'queue.preview': answers<RequestPreview[]>().to(v.object({ id: index })),
  /** Starts the ready rows, in the order of the view. Those with a problem stay ready, and are counted as blocked. */
  'queue.upload': answers<{ started: number; blocked: number }>().to(
    v.object({ rows: RowsSchema, view: v.optional(QueueViewSchema) }),
  ),
  'queue.pause': answers().to(rows),
  /** For paused rows; also lifts holds. */
  'queue.resume': answers().to(rows),
  'queue.cancel': answers().to(rows),
  /** For failed rows, and for cancelled ones that are named. */
  'queue.retry': answers().to(rows),
  'queue.remove': answers<number>().to(rows),
  'queue.moveToFront': answers().to(rows),
  /** The rows that are held as secret in a folder such as `.git`. */
  'queue.secretsIn': answers<number[]>().to(v.object({ folder: v.string() })),
  'queue.allowSecret': answers().to(rows),
  /** With `'all'`, the answer also holds for later conflicts until the queue runs dry. */
  'queue.answerConflict': answers().to(
    v.object({ rows: RowsSchema, answer: v.picklist(['replace', 'skip', 'keep-both']) }),
  ),
  'queue.clearFinished': answers().to(NOTHING),
  'queue.undo': answers().to(NOTHING),
  /** Makes these uploads, or a held bucket's, ready again, so that they can go to another destination. */
  'queue.takeBack': answers().to(v.union([rows, v.object(bucket)])),
  /** Tries held buckets again now. */
  'queue.wake': answers().to(NOTHING),
};
