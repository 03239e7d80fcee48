import { posix } from 'node:path';
import { rethrowAsFileFailure } from '../../disk/file-failure';
import { fs } from '../../disk/real-fs';
import { refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { skippedWith, type Outcome } from '../../model/receipt';
import { isPage, MOST_MISSING_ASSETS } from '../../model/sync';
import { LARGE_FILE_BYTES } from '../../store/task-record';
import { wholeDigest, type PreparedUpload } from '../upload/prepare';
import { withSyncMetadata } from './metadata';

/** The file name of one of these assets that the page has in its text. A page that cannot be searched may have any. */
async function assetNamedBy({ source, upload }: PreparedUpload, keys: string[]): Promise<string | undefined> {
  const names = keys.map((key) => posix.basename(key));
  if (names.length === 0) return undefined;
  if (names.length >= MOST_MISSING_ASSETS || source.size > LARGE_FILE_BYTES || upload.options.contentEncoding)
    return names[0];
  const text = await fs.promises.readFile(source.path, 'utf8').catch(rethrowAsFileFailure);
  return names.find((name) => text.includes(name) || text.includes(encodeURI(name)));
}

/** Keeps a page back if an asset that it names did not arrive, so that the site that is there goes on working. */
async function holdPage(prepared: PreparedUpload): Promise<Outcome | undefined> {
  const { task, dependencies } = prepared.context;
  const { syncs } = dependencies.tasks;
  const findings = syncs.get(task.jobId)?.findings;
  if (!findings) throw refusal('AssetMissing', message('sync.planCutShort'));
  const failed = await assetNamedBy(prepared, syncs.undoneAssets(task.jobId));
  if (failed !== undefined) throw refusal('AssetMissing', message('sync.assetMissing', { name: failed }));
  const name = await assetNamedBy(prepared, findings.unsettledAssets ?? []);
  return name === undefined ? undefined : skippedWith('AssetMissing', message('sync.assetUnsettled', { name }));
}

/** Adds a sync's metadata to an upload. Returns an outcome instead if the file is a page that must be held back. */
export async function prepareForSync(prepared: PreparedUpload): Promise<Outcome | undefined> {
  const { context, upload, source } = prepared;
  const held = isPage(context.task.key) ? await holdPage(prepared) : undefined;
  if (!held) upload.options = withSyncMetadata(upload.options, (await wholeDigest(prepared)).md5, source.mtimeNs ?? 0n);
  return held;
}
