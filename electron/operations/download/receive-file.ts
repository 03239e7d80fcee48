import { hash } from 'node:crypto';
import { dirname, join } from 'node:path';
import type { ContentDigest, HashPlan } from '../../disk/content-hash';
import { IN_MEMORY_BYTES } from '../../disk/digest';
import { fs } from '../../disk/real-fs';
import { hasCode } from '../../model/failure';
import { whenHandleFree } from '../../model/handles';
import { message } from '../../model/messages';
import type { ObjectHead } from '../../model/objects';
import type { Receipt } from '../../model/receipt';
import { unfinishedFiles } from '../../disk/safe-file';
import { LARGE_FILE_BYTES } from '../../store/task-record';
import type { TaskContext } from '../task-context';
import { Proof, type Rehash } from './proof';
import { partialFileFor, RangeReceiver } from './ranges';
import { Source } from './source';
import { writeChunks } from './write-chunks';

/** Takes a file that is whole and checked, and gives it its name. */
export type Finish = (temporary: string, head: ObjectHead) => Promise<void>;

const MOST_STARTS = 3;

/** By temporary name: the latest try that uses it. */
const tries = new Map<string, Promise<unknown>>();

/** The same for every try at a task, so that the next one removes what a killed one left. */
export function temporaryPathOf({ task, dependencies }: TaskContext): string {
  return join(dirname(task.path), `.hoist-${hash('md5', `${dependencies.home} ${task.id}`).slice(0, 16)}.part`);
}

export function rehashOf({ dependencies, signal }: TaskContext, path: string, size: number): Rehash {
  return (plan: HashPlan): Promise<ContentDigest> => dependencies.disk.hashFile(path, plan, signal).digest(size);
}

function remove(path: string): Promise<void> {
  // If the folder cannot be reached, writing in it fails and says so.
  return fs.promises.rm(path, { force: true }).catch(() => undefined);
}

/** A stopped try of the same task may still be using the temporary name, so this waits for it to end. */
function withTemporaryFile<Result>(context: TaskContext, use: (path: string) => Promise<Result>): Promise<Result> {
  const path = temporaryPathOf(context);
  const run = async (): Promise<Result> => {
    unfinishedFiles.add(path);
    try {
      return await use(path);
    } catch (error) {
      await remove(path);
      throw error;
    } finally {
      unfinishedFiles.delete(path);
      if (tries.get(path) === ended) tries.delete(path);
    }
  };
  const ended: Promise<Result> = (tries.get(path) ?? Promise.resolve()).then(run, run);
  tries.set(path, ended);
  return ended;
}

function receiveWhole(source: Source, finish: Finish): Promise<Receipt> {
  const { context } = source;
  return withTemporaryFile(context, async (path) => {
    const { head, content } = await source.readWhole(async (head, chunks) => {
      if (head.size <= IN_MEMORY_BYTES) {
        let content = '';
        for await (const chunk of chunks) content += chunk.toString('latin1');
        return { head, content };
      }
      await remove(path);
      const file = await whenHandleFree(() => fs.promises.open(path, 'wx'));
      await writeChunks(file, chunks, 0).finally(() => file.close());
      return { head };
    });
    const proof = await Proof.of(source, head);
    const { plan } = proof;
    const rehash = rehashOf(context, path, head.size);
    const digest = await (content === undefined
      ? rehash(plan)
      : context.dependencies.disk.quickThread.call('writeAndHash', { path, content, plan }));
    const receipt = await proof.receipt(digest, rehash);
    await finish(path, head);
    return receipt;
  });
}

async function receiveInRanges(source: Source, head: ObjectHead, finish: Finish): Promise<Receipt> {
  const { context } = source;
  const { multiparts } = context.dependencies.local;
  const proof = await Proof.of(source, head);
  context.signal.throwIfAborted();
  const partial = partialFileFor(context, proof);
  const path = partial.partialPath;
  try {
    const digest = await new RangeReceiver(source, proof, partial).receiveAll();
    const receipt = await proof.receipt(digest, rehashOf(context, path, head.size));
    await finish(path, head);
    multiparts.remove(partial.id);
    return receipt;
  } catch (error) {
    const isUseless = hasCode(error, 'DownloadDamaged', 'ObjectChanged', 'RangeIgnored', 'NoSuchKey');
    if (!context.signal.aborted && (isUseless || context.confirmedBytes === 0)) {
      await remove(path);
      multiparts.remove(partial.id);
      context.confirmedBytes = context.inFlightBytes = 0;
    }
    throw error;
  }
}

async function receiveOnce(source: Source, finish: Finish): Promise<Receipt> {
  const { context, listed } = source;
  const wholeUpTo = context.dependencies.partSize ?? LARGE_FILE_BYTES;
  const head = (listed.size ?? Infinity) > wholeUpTo ? await source.open() : undefined;
  // Without an ETag, nothing would hold the ranges to one object.
  context.inParts = head?.etag !== undefined && head.size > wholeUpTo;
  if (head && context.inParts) {
    try {
      return await receiveInRanges(source, head, finish);
    } catch (error) {
      if (!hasCode(error, 'RangeIgnored')) throw error;
    }
  }
  const earlier = context.task.hasParts ? context.dependencies.local.multiparts.ofTask(context.task.id) : undefined;
  if (earlier) context.dependencies.local.multiparts.abandon(earlier.id);
  return receiveWhole(source, finish);
}

/** Brings the object into a temporary file and checks it. It starts again if the object is replaced, or a small one is damaged. */
export async function receiveFile(first: Source, finish: Finish): Promise<Receipt> {
  const { context, client } = first;
  for (let starts = 1, source = first; ; starts++, source = new Source(context, client)) {
    try {
      return await receiveOnce(source, finish);
    } catch (error) {
      const isChanged = hasCode(error, 'ObjectChanged');
      const isWorthAnother = isChanged || (hasCode(error, 'DownloadDamaged') && context.size <= LARGE_FILE_BYTES);
      if (!isWorthAnother || starts === MOST_STARTS) throw error;
      if (isChanged) context.warn(message('download.changed'));
    }
  }
}
