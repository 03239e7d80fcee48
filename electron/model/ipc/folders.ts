import * as v from 'valibot';
import {
  FolderChoicesSchema,
  type DropOffer,
  type FolderView,
  type PreviewRow,
  type PreviewSummary,
} from '../synced-folder';
import { answers, index, NOTHING } from './call';

const folder = v.object({ id: index });

export const foldersCalls = {
  /** Asked once, when the page has loaded. After that, `folders.changed` tells. */
  'folders.list': answers<FolderView[]>().to(NOTHING),
  'folders.pick': answers<string | undefined>().to(NOTHING),
  /** Without an id it adds one. That takes the place of the drop `fromJob`, and keeps its options. */
  'folders.save': answers<FolderView>().to(
    v.object({
      id: v.optional(index),
      choices: FolderChoicesSchema,
      fromJob: v.optional(index),
      forgetsLeftOut: v.optional(v.boolean()),
    }),
  ),
  /** Deletes no file and no object. */
  'folders.remove': answers().to(folder),
  'folders.setPaused': answers().to(v.object({ id: index, isPaused: v.boolean() })),
  'folders.syncNow': answers().to(folder),
  /** Plans a sync. The folder does not run until the preview is closed. */
  'folders.openPreview': answers<PreviewSummary>().to(folder),
  'folders.previewPage': answers<{ total: number; rows: PreviewRow[] }>().to(
    v.object({ id: index, offset: index, limit: v.pipe(index, v.maxValue(500)) }),
  ),
  'folders.previewIds': answers<number[]>().to(v.object({ id: index, from: index, to: v.optional(index) })),
  'folders.tick': answers<PreviewSummary>().to(v.object({ id: index, rows: v.array(index), isTicked: v.boolean() })),
  /** Starting carries out the ticked rows, and confirms their deletions. */
  'folders.closePreview': answers().to(v.object({ id: index, starts: v.boolean() })),
  'drop.offer': answers<DropOffer | undefined>().to(NOTHING),
  'drop.setContents': answers().to(v.object({ jobId: index, isContents: v.boolean() })),
  'drop.sendChanged': answers().to(v.object({ jobId: index })),
};

export const loginCalls = {
  'login.get': answers<boolean>().to(NOTHING),
  'login.set': answers().to(v.object({ startsAtLogin: v.boolean() })),
};
