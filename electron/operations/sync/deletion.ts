import { rethrowAsFileFailure } from '../../disk/file-failure';
import { folderIdOf, hasFile, isEmptyFolder } from '../../disk/presence';
import { failureOf, refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { failedWith, skippedWith, type Outcome } from '../../model/receipt';
import type { SyncFindings } from '../../model/sync';
import { isOfSync } from '../../store/task-record';
import type { TaskContext } from '../task-context';

interface Deletion {
  context: TaskContext;
  outcome?: Outcome;
}

async function checkFile(folder: string, deletion: Deletion): Promise<void> {
  const { task, access } = deletion.context;
  const name = task.key.slice(access.destination.prefix.length);
  try {
    if (await hasFile(folder, name.split('/')).catch(rethrowAsFileFailure))
      deletion.outcome = skippedWith('FileIsBack', message('sync.fileIsBack'));
  } catch (error) {
    deletion.outcome = failedWith(failureOf(error));
  }
}

async function isAsPlanned(folder: string, findings?: SyncFindings): Promise<boolean> {
  if (!findings || (await folderIdOf(folder)) !== findings.folderId) return false;
  return findings.wasEmpty === true || !(await isEmptyFolder(folder));
}

/**
 * A mirror's deletion may have waited long. Just before it acts, this gives an outcome to each whose file is back, or
 * whose folder is no longer the one that was walked.
 */
export async function checkMirrored(deletions: Deletion[]): Promise<void> {
  const mirrored = deletions.filter(({ context }) => isOfSync(context.task));
  for (const jobId of new Set(mirrored.map(({ context }) => context.task.jobId))) {
    const ofJob = mirrored.filter(({ context }) => context.task.jobId === jobId);
    const { jobs, syncs } = ofJob[0]!.context.dependencies.tasks;
    const spec = jobs.specOf(jobId);
    if (spec.kind !== 'sync') continue;
    await Promise.all(ofJob.map((deletion) => checkFile(spec.path, deletion)));
    // Checked after the files: if a disk is unplugged in between, they all look absent, and this notices.
    if (await isAsPlanned(spec.path, syncs.get(jobId)?.findings).catch(() => false)) continue;
    const { failure } = refusal('FolderChanged', message('sync.folderChanged'));
    for (const deletion of ofJob) deletion.outcome ??= failedWith(failure);
  }
}
