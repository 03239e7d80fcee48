import { failureOf, type Failure } from '../../electron/model/failure';
import { namesSetIn } from '../../electron/model/options/layers';
import { applyPatch } from '../../electron/model/options/patch';
import type { OptionsPatch } from '../../electron/model/options/schema';
import type { Rows, SelectionSummary } from '../../electron/model/queue';
import { call } from '../bridge';
import { trackEdit } from './drafts';

/** After a load, wait this many times as long as it took, so that a huge selection leaves the main process time for uploads. */
const PAUSE_FACTOR = 3;

/** One selection, which never changes: an edit that is committed late still reaches the rows that it was typed for. */
export class SelectedRows {
  summary = $state.raw<SelectionSummary>();
  failure = $state.raw<Failure>();

  #edits = 0;
  #unanswered = 0;
  #loading = false;
  #stale = false;
  #closed = false;

  readonly #ids?: Float64Array<ArrayBuffer>;

  constructor(readonly rows: Rows) {
    if (rows !== 'all') this.#ids = new Float64Array(rows);
  }

  is(rows: Rows): boolean {
    const own = this.rows;
    if (own === 'all' || rows === 'all') return own === rows;
    return own.length === rows.length && own.every((id, index) => id === rows[index]);
  }

  async refresh(): Promise<void> {
    this.#stale = true;
    if (this.#loading) return;
    this.#loading = true;
    while (this.#stale && this.#unanswered === 0 && !this.#closed) {
      this.#stale = false;
      const started = performance.now();
      await this.#load();
      await new Promise((resolve) => setTimeout(resolve, (performance.now() - started) * PAUSE_FACTOR));
    }
    this.#loading = false;
  }

  /** Stops loading. Edits still go through. */
  close(): void {
    this.#closed = true;
  }

  edit(patch: OptionsPatch): Promise<void> {
    if (this.summary && !patch.preset && !patch.reset) this.summary = withPatch(this.summary, patch);
    return this.#send(call('queue.edit', { rows: this.rows, patch }));
  }

  rename(name: string): Promise<void> {
    const { summary } = this;
    if (summary?.first && summary.count === 1) this.summary = { ...summary, first: { ...summary.first, name } };
    return this.#send(call('queue.rename', { rows: this.rows, name }));
  }

  async #send(edit: Promise<void>): Promise<void> {
    this.#edits++;
    this.#unanswered++;
    trackEdit(edit);
    try {
      await edit;
    } finally {
      this.#unanswered--;
      void this.refresh();
    }
  }

  async #load(): Promise<void> {
    const edits = this.#edits;
    try {
      const ids = this.#ids;
      const summary = await (ids ? call('options.ofRows', { ids }) : call('queue.selection', { rows: 'all' }));
      // An answer from before an edit would take that edit off the screen.
      if (edits === this.#edits) this.summary = summary;
      this.failure = undefined;
    } catch (error) {
      this.failure = failureOf(error);
    }
  }
}

/** The summary as it will be, so that a field shows its new value at once and the next edit builds on it. */
function withPatch(summary: SelectionSummary, patch: OptionsPatch): SelectionSummary {
  const { values, origins = {} } = applyPatch({ values: summary.common, origins: summary.origins }, patch, []);
  const patched = [...namesSetIn(patch.set ?? {}), ...(patch.unset ?? [])];
  const stillMixed = (option: 'metadata' | 'tags') =>
    summary.mixedPairs[option].filter(({ name }) => !patch[option]?.drop?.includes(name));
  return {
    ...summary,
    common: values,
    origins,
    mixed: summary.mixed.filter((name) => !patched.includes(name)),
    mixedPairs: { metadata: stillMixed('metadata'), tags: stillMixed('tags') },
  };
}
