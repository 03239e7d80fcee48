import { numberedPath } from '../../disk/file-name';
import type { Occupant } from '../../disk/saving';
import { hasCode, refusal } from '../../model/failure';
import { sameEtag } from '../../model/history';
import { message } from '../../model/messages';
import { skippedWith, type Outcome } from '../../model/receipt';
import { outcomeOf } from '../../store/task-record';
import { storedTime } from '../sync/metadata';
import { Proof } from './proof';
import { rehashOf } from './receive-file';
import type { Source } from './source';

/** FAT keeps times to two seconds. */
const TIME_GRAIN_MS = 2_000;

/** How a file is known to be the object. Where the object offers no digest, its size and time must do. */
async function matchOf(source: Source, path: string, file: Occupant): Promise<'content' | 'time' | undefined> {
  const { context, listed } = source;
  if (!file.isFile || file.size !== (listed.size ?? file.size)) return undefined;
  const rehash = rehashOf(context, path, file.size);
  try {
    const isListedMd5 = /^[\da-f]{32}$/i.test(listed.etag ?? '');
    if (isListedMd5 && sameEtag(listed.etag, (await rehash({ md5: true, crc64: false, partSizes: [] })).md5))
      return 'content';
    const head = await source.open();
    if (head.size !== file.size) return undefined;
    const proof = await Proof.of(source, head);
    if ((await proof.check(await rehash(proof.plan), rehash)).length > 1) return 'content';
    return Math.abs(file.modifiedAt - (storedTime(head) ?? NaN)) < TIME_GRAIN_MS ? 'time' : undefined;
  } catch (error) {
    if (hasCode(error, 'DownloadDamaged') || (error as NodeJS.ErrnoException).code === 'EACCES') return undefined;
    throw error;
  }
}

/** Decides about the file that has the download's name. An outcome or `conflict` ends the task. */
export async function applyOverwriteRule(
  source: Source,
  occupant: Occupant,
): Promise<Outcome | 'conflict' | 'replace' | 'keep-both'> {
  const { context } = source;
  const { task, dependencies } = context;
  const earlier = outcomeOf(task);
  if (earlier?.status === 'downloaded' && task.fingerprint === occupant.fingerprint) {
    context.fingerprint = occupant.fingerprint;
    return { ...earlier, repeated: true };
  }
  const { ifExists = 'ask' } = dependencies.local.shared.optionSet(task.optionSetId).values;
  const rule = ifExists === 'ask' ? (dependencies.standingAnswers.download ?? ifExists) : ifExists;
  if (rule === 'replace') return rule;
  if (rule === 'skip') return skippedWith('FileExists', message('download.conflict'));
  // An earlier run that kept both has the object under a number.
  for (let number = 1, file: Occupant | undefined = occupant; file;) {
    const path = numberedPath(task.path, number);
    const by = await matchOf(source, path, file);
    if (by) {
      context.path = path;
      return skippedWith('Unchanged', message('download.same', { by }));
    }
    if (rule !== 'keep-both') break;
    file = await dependencies.disk.quickThread.call('occupantOf', numberedPath(task.path, ++number));
  }
  if (rule === 'fail') throw refusal('FileExists', message('download.exists'));
  return rule === 'ask' ? 'conflict' : rule === 'update' ? 'replace' : rule;
}
