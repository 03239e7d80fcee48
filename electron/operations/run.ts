import { STANDARD_INPUT } from '../model/job';
import type { Outcome } from '../model/receipt';
import { isOfSync } from '../store/task-record';
import { copyObject } from './copy/copy-object';
import { undeleteObject } from './copy/undelete';
import { updateObject } from './copy/update-object';
import { deleteObject } from './delete';
import { download } from './download/download';
import { restoreObject } from './restore';
import { updateSynced } from './sync/update';
import type { TaskContext } from './task-context';
import { uploadFile } from './upload/upload-file';
import { uploadStream } from './upload/upload-stream';

/** Takes one task to its outcome, or to a question for the person. Rejects if it fails or is stopped. */
export function runOperation(context: TaskContext): Promise<Outcome | 'conflict'> {
  switch (context.task.kind) {
    case 'upload':
      return context.path === STANDARD_INPUT ? uploadStream(context) : uploadFile(context);
    case 'download':
      return download(context);
    case 'copy':
    case 'move':
      return copyObject(context);
    case 'update':
      return isOfSync(context.task) ? updateSynced(context) : updateObject(context);
    case 'undelete':
      return undeleteObject(context);
    case 'restore':
      return restoreObject(context);
    case 'delete':
      return deleteObject(context);
  }
}
