import { message, type Message } from '../../electron/model/messages';
import { countOf, TASK_STATES, type QueueSummary } from '../../electron/model/queue';
import { DONE_STATUSES } from '../../electron/model/receipt';

type Counts = QueueSummary['counts'];

/** Turns the stream of summaries into a few sentences: what arrived, a batch's start, first failure and end. */
export class Announcer {
  #last: QueueSummary;
  #rowsBeforeWalk: number;
  #beforeBatch: Counts;

  constructor(
    first: QueueSummary,
    private readonly say: (message: Message) => void,
  ) {
    this.#last = first;
    this.#rowsBeforeWalk = countOf(first.counts, TASK_STATES);
    this.#beforeBatch = first.counts;
  }

  follow(summary: QueueSummary): void {
    const { counts } = summary;
    const since = (state: keyof Counts): number => Math.max(0, counts[state] - this.#beforeBatch[state]);

    if (!summary.planning) {
      const added = countOf(counts, TASK_STATES) - this.#rowsBeforeWalk;
      if (added > 0) this.say(message('announce.added', { count: added }));
      this.#rowsBeforeWalk = countOf(counts, TASK_STATES);
    }
    if (counts.queued === 0) {
      const ended = {
        done: DONE_STATUSES.reduce((sum, state) => sum + since(state), 0),
        skipped: since('skipped'),
        failed: since('failed'),
      };
      if (ended.done + ended.skipped + ended.failed > 0) this.say(message('announce.finished', ended));
      this.#beforeBatch = counts;
    } else if (this.#last.counts.queued === 0) {
      this.say(message('announce.started', { count: counts.queued }));
      // Files that are tried again are no longer among the failed.
      this.#beforeBatch = { ...this.#beforeBatch, failed: Math.min(counts.failed, this.#beforeBatch.failed) };
    } else if (since('failed') > 0 && this.#last.counts.failed <= this.#beforeBatch.failed) {
      this.say(message('announce.failure'));
    }
    this.#last = summary;
  }
}
