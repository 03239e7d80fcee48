import { refusal } from '../../model/failure';
import { message } from '../../model/messages';
import type { Dependencies } from '../../operations/dependencies';
import type { TaskResult } from '../../store/results';
import type { TaskRecord } from '../../store/task-record';

/** A failed or cancelled row whose file a later drop has stored is finished too, so that Retry cannot send it again. */
export function finishRowsStoredLater({ tasks, local }: Dependencies, results: TaskResult[]): void {
  const { failed, cancelled } = tasks.totals();
  if (failed.files + cancelled.files === 0) return;
  const bucketOf = ({ destinationId }: TaskRecord): string | undefined => {
    const destination = destinationId === null ? undefined : local.shared.destination(destinationId);
    return destination && `${destination.accountId}/${destination.bucket}`;
  };
  const stored = results
    .filter(({ state, task, key }) => state === 'uploaded' && key === task.key)
    .map(({ task }) => task);
  const shared = tasks.keysOfOthers(stored.map(({ key, id }) => [key, id]));
  const earlier = stored
    .filter(({ key }) => shared.has(key))
    .flatMap((task) =>
      tasks.withKey(task.key).filter((other) => {
        const isSame = other.kind === 'upload' && other.path === task.path && bucketOf(other) === bucketOf(task);
        return isSame && other.id < task.id && ['failed', 'cancelled'].includes(other.state);
      }),
    );
  const { failure } = refusal('StoredLater', message('queue.storedLater'));
  if (earlier.length > 0)
    tasks.finish(
      earlier.map(({ id }) => id),
      { status: 'skipped', failure, warnings: [] },
    );
}
