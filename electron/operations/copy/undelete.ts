import { ignoreRefusal, refusal } from '../../model/failure';
import { message } from '../../model/messages';
import { newestFirst, type ObjectVersion } from '../../model/objects';
import { pagesOf } from '../../model/pages';
import { skippedWith, type Outcome } from '../../model/receipt';
import type { TaskContext } from '../task-context';

/** One try at listing the versions of the task's key, newest first. */
async function versionsOf(context: TaskContext): Promise<ObjectVersion[]> {
  const { access, key, signal } = context;
  const client = await access.client();
  const versions: ObjectVersion[] = [];
  const query = { bucket: access.destination.bucket, prefix: key };
  for await (const page of pagesOf((next) => context.request(() => client.listVersions({ ...query, next }, signal)))) {
    versions.push(...page.filter((version) => version.key === key));
    // The listing goes on into longer keys that begin with this one.
    if (page.some((version) => version.key !== key)) break;
  }
  return versions.sort(newestFirst);
}

/** Removes the delete markers that hide an object, one at a time, until the store lists a version as current. */
export async function undeleteObject(context: TaskContext): Promise<Outcome> {
  const { access, key, signal } = context;
  const { bucket } = access.destination;
  const client = await access.client();
  const removed = new Set<string>();
  let wasHidden = context.task.attemptedAt !== null;
  return context.retrying(async () => {
    for (;;) {
      const versions = await versionsOf(context);
      const [latest] = versions;
      if (!latest || versions.every(({ isDeleteMarker }) => isDeleteMarker))
        throw refusal('NoSuchVersion', message('undelete.nothingLeft'));
      const { versionId, etag, size = 0 } = latest;
      if (!latest.isDeleteMarker) {
        context.size = size;
        if (!wasHidden) return skippedWith('NotDeleted', message('undelete.notDeleted'));
        // Swift can list a version that it does not serve. If the HEAD is refused, as for SSE-C, the listing is trusted.
        const head = await context
          .request(() => client.headObject({ bucket, key }, signal))
          .catch((error: unknown) => ignoreRefusal(error) ?? 'denied');
        if (!head) throw refusal('NotServed', message('undelete.notServed'));
        const receipt = { status: 200, etag, versionId, url: client.objectUrl({ bucket, key }), verified: [] };
        return { status: 'undeleted', receipt, warnings: [] };
      }
      if (removed.has(versionId)) throw refusal('MarkerKept', message('undelete.markerKept'));
      wasHidden = true;
      await context.request(() => client.deleteObject({ bucket, key, versionId }, signal));
      removed.add(versionId);
    }
  });
}
