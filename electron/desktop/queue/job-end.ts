import { inChunks } from '../../flow/in-chunks';
import type { Refused } from '../../model/buckets';
import { refusal, type Failure } from '../../model/failure';
import { message } from '../../model/messages';
import { isFinished, TASK_STATES } from '../../model/queue';
import { Queue } from '../../queue/queue';
import { outcomeOf } from '../../store/task-record';

/** Waits until no task of the job can go on by itself. Resolves with what holds it, if anything does. */
async function untilIdle(
  queue: Queue,
  jobId: number,
  nextChange: () => Promise<unknown>,
): Promise<Failure | undefined> {
  const { enqueuer, engine } = queue;
  const { tasks, local } = queue.dependencies;
  for (;;) {
    const changed = nextChange();
    if (!enqueuer.isPlanningJob(jobId)) {
      const destinationId = await tasks.waitingDestinationOf(jobId);
      if (destinationId === undefined) return undefined;
      const { accountId, bucket } = local.shared.destination(destinationId);
      const hold = engine.holds.find((each) => each.accountId === accountId && each.bucket === bucket);
      if (hold) return hold.failure;
    }
    await changed;
  }
}

/** Which of a job's tasks are not done once it is idle, and why. Only those rows are read. */
export async function undoneOf(queue: Queue, jobId: number, nextChange: () => Promise<unknown>): Promise<Refused[]> {
  const { tasks } = queue.dependencies;
  const held = await untilIdle(queue, jobId, nextChange);
  const states = TASK_STATES.filter((state) => !isFinished({ state }));
  const ids = await tasks.ids({ jobId, states });
  if (ids.length === 0) return [];
  const places = new Map((await tasks.ids({ jobId })).map((id, index) => [id, index]));
  const stopped = refusal('Stopped', message('queue.stopped')).failure;
  const undone: Refused[] = [];
  await inChunks(ids, (chunk) => {
    for (const task of tasks.get(chunk)) {
      const failure = (task.state === 'queued' ? held : outcomeOf(task)?.failure) ?? stopped;
      undone.push({ index: places.get(task.id)!, key: task.key, failure });
    }
  });
  return undone;
}
