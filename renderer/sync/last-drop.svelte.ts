import type { DropOffer } from '../../electron/model/synced-folder';
import { app } from '../app.svelte';
import { call } from '../bridge';
import { queue } from '../queue/queue.svelte';

/** What can be done with the folder that was dropped last. */
class LastDrop {
  offer = $state.raw<DropOffer>();
  /** The drop whose banner was hidden. */
  dismissedJob = $state<number>();
  #asked = 0;

  /** Changes when the offer may have. The whole summary changes several times a second during an upload. */
  readonly trigger = $derived.by(() => {
    const { newestJob, planning, counts, undoable } = app.summary;
    const rows = planning || [counts.ready, counts.queued > 0, queue.size];
    return JSON.stringify([newestJob, rows, undoable, app.settings.destination]);
  });

  async refresh(): Promise<void> {
    const turn = ++this.#asked;
    const offer = await call('drop.offer');
    if (turn === this.#asked) this.offer = offer;
  }
}

export const lastDrop = new LastDrop();
