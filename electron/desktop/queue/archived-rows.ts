import { inChunks } from '../../flow/in-chunks';
import type { CopiedObject } from '../../model/job';
import type { ArchivedRows } from '../../model/queue';
import type { Dependencies } from '../../operations/dependencies';
import { sourceOf } from '../../store/task-record';

/** The objects of the rows that failed because they are archived, by bucket. */
export async function archivedRows({ tasks, local }: Dependencies): Promise<ArchivedRows[]> {
  const groups = new Map<string, ArchivedRows>();
  const seen = new Set<string>();
  await inChunks(await tasks.ids({ states: ['failed'], failureCode: 'InvalidObjectState' }), (ids) => {
    for (const task of tasks.get(ids).filter(({ kind, source }) => source && kind !== 'restore')) {
      const { key, versionId, customerKey, from }: CopiedObject = sourceOf(task);
      const { accountId, bucket } = from ?? local.shared.destination(task.destinationId ?? 0);
      const name = `${accountId}/${bucket}`;
      const group = groups.get(name) ?? { place: { accountId, bucket }, objects: [] };
      const object = JSON.stringify([name, key, versionId]);
      if (!seen.has(object)) group.objects.push({ key, versionId, customerKey, size: task.size });
      seen.add(object);
      groups.set(name, group);
    }
  });
  return [...groups.values()];
}
