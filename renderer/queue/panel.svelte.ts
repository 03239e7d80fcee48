import { tick } from 'svelte';
import { MediaQuery } from 'svelte/reactivity';
import { app } from '../app.svelte';
import { queue } from './queue.svelte';

/** Whether the options panel shows. In a narrow window it covers the list, so there it waits to be asked for. */
class Panel {
  readonly #narrow = new MediaQuery('width < 900px');
  #askedFor = $state(false);

  get covers(): boolean {
    return this.#narrow.current;
  }

  get shown(): boolean {
    if (queue.size === 0) return false;
    if (this.covers) return this.#askedFor;
    const useful = this.#askedFor || queue.selection.size > 0 || app.summary.counts.ready > 0;
    return useful && app.settings.layout.panel !== false;
  }

  toggle(shown = !this.shown): void {
    this.#askedFor = shown;
    if (!this.covers) void app.setLayout('panel', shown);
  }

  async enter(): Promise<void> {
    if (!this.shown) this.toggle(true);
    await tick();
    document.getElementById('panel')?.focus();
  }
}

export const panel = new Panel();
