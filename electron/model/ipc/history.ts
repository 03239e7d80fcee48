import * as v from 'valibot';
import type { Refused } from '../buckets';
import { EXPORT_FORMATS, HistoryFilterSchema, type UploadOfKey, type VerifyReport } from '../history';
import type { Page } from '../objects';
import type { HistoryEntry } from '../receipt';
import { answers, NOTHING } from './call';

const filter = HistoryFilterSchema;

export const historyCalls = {
  /** Newest first. A later search ends an earlier one, which then answers with what it has. */
  'history.search': answers<Page<HistoryEntry>>().to(v.object({ filter, next: v.optional(v.string()) })),
  /** A later count ends an earlier one in the same way. */
  'history.count': answers<number>().to(v.object({ filter })),
  'history.accounts': answers<{ id: string; name: string }[]>().to(NOTHING),
  /** Hoist's uploads to one key, newest first. */
  'history.uploadsOf': answers<UploadOfKey[]>().to(
    v.object({ accountId: v.string(), bucket: v.string(), key: v.string() }),
  ),
  /** Asks where to save. Answers with null if the person cancels or stops it. */
  'history.export': answers<{ path: string; count: number } | null>().to(
    v.object({ filter, format: v.picklist(EXPORT_FORMATS) }),
  ),
  'history.verify': answers<VerifyReport>().to(v.object({ filter })),
  'history.clear': answers<number>().to(v.object({ filter })),
  /** Ends the export, check or clearing under way. */
  'history.stop': answers().to(NOTHING),
  /** Queues the same files with the same keys and options. */
  'history.uploadAgain': answers<Refused[]>().to(v.object({ ids: v.array(v.pipe(v.number(), v.safeInteger())) })),
};
