import { relative, sep } from 'node:path';
import { fs } from '../../disk/real-fs';
import { isFolderMarker, type DownloadSpec } from '../../model/job';
import { message } from '../../model/messages';
import type { Outcome } from '../../model/receipt';
import { storedTime } from '../sync/metadata';
import type { TaskContext } from '../task-context';
import { applyOverwriteRule } from './existing-file';
import { asSaveFailure } from './failures';
import { receiveFile, temporaryPathOf } from './receive-file';
import { Source } from './source';
import { downloadToOutput } from './to-output';

async function saveFile(source: Source, target: string): Promise<Outcome | 'conflict'> {
  const { context } = source;
  const { task, dependencies, signal } = context;
  const { disk } = dependencies;
  const { path } = task;
  const occupant = await disk.quickThread.call('makeRoomFor', { target, path });
  if (task.attemptedAt !== null) await fs.promises.rm(temporaryPathOf(context), { force: true });
  const decision = occupant && (await applyOverwriteRule(source, occupant));
  if (decision === 'conflict' || typeof decision === 'object') return decision;
  const replaces = decision === 'replace' ? occupant?.fingerprint : undefined;
  const receipt = await receiveFile(source, async (temporary, head) => {
    signal.throwIfAborted();
    // Replacing waits for the disk, which must not hold up other small files.
    const thread = replaces ? disk.freeHasher() : disk.quickThread;
    Object.assign(context, await thread.call('giveName', { temporary, path, replaces, modifiedAt: storedTime(head) }));
  });
  return { status: 'downloaded', receipt, warnings: context.warnings };
}

/** Saves one object below its job's folder. The file gets its name only once every check has held. */
export async function download(context: TaskContext): Promise<Outcome | 'conflict'> {
  const { task, dependencies, access } = context;
  const source = new Source(context, await access.client());
  if (dependencies.output) return downloadToOutput(source, dependencies.output);
  const { folder: target } = dependencies.tasks.jobs.specOf(task.jobId) as DownloadSpec;
  const isFolder = isFolderMarker(source.listed);
  try {
    if (isFolder) await dependencies.disk.quickThread.call('makeFolders', { target, folder: task.path });
    const ending = isFolder ? { status: 'downloaded' as const, warnings: [] } : await saveFile(source, target);
    if (ending === 'conflict' || ending.status !== 'downloaded' || 'repeated' in ending) return ending;
    const name = relative(target, context.path).replaceAll(sep, '/');
    if (name && !`/${task.key}`.endsWith(`/${name}${isFolder ? '/' : ''}`))
      context.warn(message('download.renamed', { name }));
    return { ...ending, warnings: context.warnings };
  } catch (error) {
    throw asSaveFailure(error, task.path);
  }
}
