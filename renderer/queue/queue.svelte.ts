import {
  countOf,
  FINISHED_STATES,
  TASK_STATES,
  type QueueRow,
  type QueueView,
  type Rows,
  type TaskState,
} from '../../electron/model/queue';
import { app } from '../app.svelte';
import { call } from '../bridge';
import { flushEdits } from '../options/drafts';
import { PagedRows } from '../ui/grid/paged-rows.svelte';
import { Selection } from '../ui/grid/selection.svelte';
import { t } from '../ui/i18n.svelte';

export const FILTERS = {
  all: [],
  ready: ['ready'],
  blocked: ['ready'],
  active: ['queued', 'paused', 'conflict'],
  done: [...FINISHED_STATES],
  failed: ['failed'],
  cancelled: ['cancelled'],
} satisfies Record<string, TaskState[]>;
export type Filter = keyof typeof FILTERS;

/** From here on, a selection of every row is not worth sending as a list. */
const MANY_ROWS = 1000;

/** The window's view of the queue: its order, filter, loaded rows and selection. */
class Queue {
  filter = $state<Filter>('all');
  text = $state('');
  sort = $state.raw<{ id: QueueView['sort']; descending: boolean }>({ id: 'position', descending: false });
  /** The newest job that the list has scrolled to. */
  shownJob: number | undefined;
  /** Whether rows were removed after the filter was last changed, so that Undo means them even in the filter's field. */
  removedLast = false;
  /** By row: the jobs that the person opened or closed. */
  #opened = $state.raw<Record<string, boolean>>({});

  readonly view: QueueView = $derived({
    sort: this.sort.id,
    descending: this.sort.descending,
    text: this.text.trim(),
    states: FILTERS[this.filter],
    blocked: this.filter === 'ready' || this.filter === 'blocked' ? this.filter === 'blocked' : undefined,
    jobs: this.#opened,
  });
  readonly isFiltered = $derived(this.filter !== 'all' || this.text !== '');
  readonly rows = new PagedRows<QueueRow>((offset, limit) => call('queue.page', { view: this.view, offset, limit }));
  readonly selection = new Selection<number>((from, to) => call('queue.ids', { view: this.view, from, to }));

  /** All rows, whatever the filter. */
  readonly size = $derived(countOf(app.summary.counts, TASK_STATES));
  readonly #ids = $derived([...this.selection.keys]);
  /** A job's row is not one of the tasks that `size` counts. */
  readonly #onlyTasks = $derived(this.#ids.every((id) => id > 0));
  readonly #allSelected = $derived(this.size > MANY_ROWS && this.#ids.length === this.size && this.#onlyTasks);
  readonly selected: Rows = $derived(this.#allSelected && !app.summary.planning ? 'all' : this.#ids);

  /** What is hidden must not stay selected, or an edit would reach rows that nobody sees. */
  narrow(filter: Filter, text = this.text): void {
    this.filter = filter;
    this.text = text;
    this.removedLast = false;
    this.selection.clear();
  }

  showAll(): void {
    if (this.isFiltered) this.narrow('all', '');
  }

  setOpen(jobRow: number, isOpen: boolean): void {
    this.#opened = { ...this.#opened, [jobRow]: isOpen };
    if (!isOpen && !this.selection.has(jobRow)) this.selection.clear();
  }

  /** Ascending, then descending, then back to the order of upload. */
  sortBy(id: QueueView['sort']): void {
    if (this.sort.id !== id) this.sort = { id, descending: false };
    else this.sort = this.sort.descending ? { id: 'position', descending: false } : { id, descending: true };
    this.selection.cursor = -1;
    // A sorted list has no rows for jobs.
    this.selection.drop([...this.selection.keys].filter((id) => id < 0));
  }

  async remove(rows: Rows): Promise<void> {
    if (rows === 'all') this.selection.clear();
    else this.selection.drop(rows);
    this.removedLast = true;
    const count = await call('queue.remove', { rows });
    app.toast(t('grid.removed', { count }), { label: t('grid.undo'), run: () => this.undo() });
  }

  async clearFinished(): Promise<void> {
    this.selection.clear();
    await call('queue.clearFinished');
  }

  async undo(): Promise<void> {
    await flushEdits();
    this.removedLast = false;
    const { undoable } = await call('queue.summary');
    if (undoable) await call('queue.undo');
    app.toast(t(`grid.undone.${undoable ?? 'nothing'}`));
  }
}

export const queue = new Queue();
