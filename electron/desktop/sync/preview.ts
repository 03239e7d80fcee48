import { inChunks } from '../../flow/in-chunks';
import type { SyncReason } from '../../model/job';
import type { PreviewRow, PreviewSummary } from '../../model/synced-folder';
import { outcomeOf } from '../../store/task-record';
import type { TaskTable } from '../../store/tasks';
import type { WindowQueue } from '../queue/window-queue';

/** What can do harm comes first. */
const ORDER: SyncReason[] = ['unread', 'gone', 'changed', 'options', 'new'];

/** The rows of a sync that is planned and not started, and which of them the person has unticked. */
export class Preview {
  /** Their names, by task. */
  readonly unticked = new Map<number, string>();

  private constructor(
    private readonly tasks: TaskTable,
    private readonly prefix: string,
    readonly jobId: number,
    readonly ids: number[],
    readonly summary: PreviewSummary,
  ) {}

  static async of({ tasks, syncs }: WindowQueue, jobId: number, prefix: string): Promise<Preview> {
    const { totals, findings, firstFailure } = await syncs.status(jobId);
    const lists = await Promise.all(ORDER.map((reason) => tasks.ids({ jobId, reason, sort: 'name' })));
    return new Preview(tasks, prefix, jobId, lists.flat(), {
      totals,
      findings,
      failure: firstFailure?.failure,
      unticked: 0,
    });
  }

  page(offset: number, limit: number): { total: number; rows: PreviewRow[] } {
    return { total: this.ids.length, rows: this.rowsOf(this.ids.slice(offset, offset + limit)) };
  }

  async tick(ids: number[], isTicked: boolean): Promise<PreviewSummary> {
    await inChunks([...new Set(ids)], (chunk) => {
      for (const { id, name, size, reason, isTicked: wasTicked } of this.rowsOf(chunk)) {
        if (wasTicked === isTicked || reason === 'unread') continue;
        if (isTicked) this.unticked.delete(id);
        else this.unticked.set(id, name);
        this.summary.totals[reason].files += isTicked ? 1 : -1;
        this.summary.totals[reason].bytes += isTicked ? size : -size;
      }
    });
    return Object.assign(this.summary, { unticked: this.unticked.size });
  }

  private rowsOf(ids: number[]): PreviewRow[] {
    return this.tasks.get(ids).flatMap((task): PreviewRow | [] => {
      const { id, jobId, key, size, reason, looksSecret } = task;
      if (jobId !== this.jobId || !reason) return [];
      const [name, isTicked] = [key.slice(this.prefix.length), reason !== 'unread' && !this.unticked.has(id)];
      return { id, name, size, reason, isTicked, looksSecret: !!looksSecret, failure: outcomeOf(task)?.failure };
    });
  }
}
