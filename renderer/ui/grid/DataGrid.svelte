<!-- @component A virtual list with columns, for any number of rows. It fills a flex column. -->
<script lang="ts" generics="Row, Key">
  import { untrack, type Snippet } from 'svelte';
  import type { HTMLAttributes } from 'svelte/elements';
  import { on as onEvent } from 'svelte/events';
  import { app } from '../../app.svelte';
  import { on } from '../../bridge';
  import { ENTER_LIST, isShortcut, isTextField } from '../keyboard';
  import { notices } from '../notices.svelte';
  import { fitColumns, type Column, type Sort } from './columns';
  import HeaderCell from './HeaderCell.svelte';
  import type { Selection } from './selection.svelte';
  import { ROW_HEIGHT, Viewport } from './viewport.svelte';

  interface Props {
    /** Column widths are remembered under this name. */
    name: string;
    label: string;
    columns: readonly Column[];
    count: number;
    rowAt(index: number): Row | undefined;
    keyOf(row: Row): Key;
    selection: Selection<Key>;
    /** What shows only under the pointer need not be drawn for the other rows. */
    cell: Snippet<[row: Row, columnId: string, isHovered: boolean, shown: readonly Column[]]>;
    sort?: Sort;
    onsort?(columnId: string): void;
    /** The rows being drawn: from `from` up to but not including `to`. */
    onrange?(from: number, to: number): void;
    /** Enter or a double click. */
    onactivate?(row: Row): void;
    /** A right click or the menu key. The row is selected by then. */
    onmenu?(row: Row): void;
    ondelete?(): void;
    /** The Right or the Left key. */
    onexpand?(row: Row, isOpen: boolean): void;
    /** Columns whose room this row gives to the cell on their left. */
    mergedColumns?(row: Row): readonly string[];
    rowAttributes?(row: Row): HTMLAttributes<HTMLDivElement>;
  }

  const { name, label, columns, count, rowAt, keyOf, selection, cell, sort, ...events }: Props = $props();
  const ROW_PADDING = 8;
  const id = $props.id();
  const viewport = new Viewport();
  let grid: HTMLElement;
  let box = $state<DOMRectReadOnly>();
  let hovered = $state<number>();
  let dragged = $state<{ id: string; width?: number }>();

  const width = $derived(box?.width ?? 0);
  const shown = $derived(columns.filter((column) => width >= (column.hideBelow ?? 0)));
  const widths = $derived(fitColumns(shown, shown.map(chosenWidth), width - ROW_PADDING - 1));
  const rowWidth = $derived(widths.reduce((sum, next) => sum + next, ROW_PADDING));
  const indexes = $derived(Array.from({ length: viewport.to - viewport.from }, (_, step) => viewport.from + step));
  const rowCount = $derived(count);

  $effect.pre(() => {
    const rows = rowCount;
    untrack(() => viewport.setCount(rows));
  });
  $effect(() => {
    const { from, to } = viewport;
    untrack(() => events.onrange?.(from, to));
  });
  $effect(() => on('menu.command', (command) => command === 'select-all' && selectAll()));

  export function focus(): void {
    grid.focus();
  }

  /** Coming from the keyboard, the keys have a row to act on at once. */
  function placeCursor(): void {
    if (selection.cursor < 0 && count > 0 && selection.size === 0) void selection.pick(0);
  }

  export function reveal(index: number): void {
    viewport.reveal(index + viewport.pageRows);
    viewport.reveal(index);
  }

  function chosenWidth(column: Column): number | undefined {
    const chosen = dragged?.id === column.id ? dragged.width : app.settings.layout[`${name}.${column.id}`];
    return typeof chosen === 'number' ? chosen : undefined;
  }

  function cellsOf(row: Row | undefined): { column: Column; size: number }[] {
    const merged = row === undefined ? undefined : events.mergedColumns?.(row);
    const cells: { column: Column; size: number }[] = [];
    for (const [place, column] of shown.entries()) {
      const size = widths[place] ?? 0;
      const left = cells.at(-1);
      if (left && merged?.includes(column.id)) left.size += size;
      else cells.push({ column, size });
    }
    return cells;
  }

  function resize(column: Column, next: number | undefined, done: boolean): void {
    dragged = done ? undefined : { id: column.id, width: next };
    if (done) void app.setLayout(`${name}.${column.id}`, next ?? false);
  }

  function choose(index: number, event: MouseEvent | KeyboardEvent): void {
    const row = rowAt(index);
    if (event.shiftKey) void selection.extendTo(index);
    else if (!event.ctrlKey && !event.metaKey) void selection.pick(index, row && keyOf(row));
    else if (event instanceof KeyboardEvent) selection.cursor = index;
    else if (row) selection.toggle(index, keyOf(row));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== grid || count === 0) return;
    const { cursor } = selection;
    const row = rowAt(cursor);
    const command = event.ctrlKey || event.metaKey;
    const target = {
      ArrowDown: cursor + 1,
      ArrowUp: cursor - 1,
      PageDown: cursor + viewport.pageRows,
      PageUp: cursor - viewport.pageRows,
      Home: 0,
      End: count - 1,
    }[event.key];
    if (target !== undefined && !event.altKey) {
      choose(Math.max(0, Math.min(count - 1, target)), event);
      viewport.reveal(selection.cursor);
    } else if (event.key === ' ' && row) selection.toggle(cursor, keyOf(row));
    else if (event.key === 'Enter' && row && !command) events.onactivate?.(row);
    else if (['ArrowRight', 'ArrowLeft'].includes(event.key) && row && events.onexpand)
      events.onexpand(row, event.key === 'ArrowRight');
    else if (event.key === 'Escape' && selection.size > 0) selection.set([]);
    else if (['Delete', 'Backspace'].includes(event.key) && events.ondelete && selection.size > 0) events.ondelete();
    else if (event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey)) openMenu(cursor);
    else return;
    event.preventDefault();
  }

  /** While a dialog is open, only a grid inside it answers. */
  function selectAll(): void {
    if (notices.dialogs.length === 0 || grid.closest('dialog')) void selection.selectAll();
  }

  /** On Linux and Windows, Chromium takes Ctrl+A before the menu sees it. */
  function catchSelectAll(event: KeyboardEvent): void {
    if (!isShortcut(event, 'a') || isTextField(event.target)) return;
    event.preventDefault();
    selectAll();
  }

  function press(index: number, event: MouseEvent): void {
    // A button in a cell acts on its own row, and leaves the selection alone.
    if ((event.target as Element).closest('button')) event.preventDefault();
    else if (event.button === 0) choose(index, event);
  }

  function openMenu(index: number): void {
    const row = rowAt(index);
    if (!row) return;
    if (!selection.has(keyOf(row))) void selection.pick(index, keyOf(row));
    events.onmenu?.(row);
  }
</script>

<svelte:window onkeydown={catchSelectAll} />

<div
  bind:this={grid}
  bind:contentRect={box}
  class="grid"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-multiselectable="true"
  aria-rowcount={count + 1}
  aria-activedescendant={indexes.includes(selection.cursor) ? `${id}-${selection.cursor}` : undefined}
  style:--row-height="{ROW_HEIGHT}px"
  style:--row-width="{rowWidth}px"
  {onkeydown}
  {@attach (element) => onEvent(element, ENTER_LIST, placeCursor)}
  {@attach (element) => untrack(() => viewport.attach(element))}
>
  <div class="header" role="row" aria-rowindex={1}>
    {#each shown as column, place (column.id)}
      <HeaderCell
        {column}
        {sort}
        width={widths[place] ?? 0}
        onsort={events.onsort}
        onresize={(next, done) => resize(column, next, done)}
      />
    {/each}
  </div>
  <div class="rows" role="rowgroup" style:height="{viewport.height}px">
    {#each indexes as index (index)}
      {@const row = rowAt(index)}
      {@const isHovered = index === hovered}
      <div
        {...row && events.rowAttributes?.(row)}
        id="{id}-{index}"
        role="row"
        aria-rowindex={index + 2}
        aria-selected={row !== undefined && selection.has(keyOf(row))}
        class:cursor={index === selection.cursor}
        style:top="{viewport.topOf(index)}px"
        onpointerenter={() => (hovered = index)}
        onmousedown={(event) => press(index, event)}
        ondblclick={(event) => row && !(event.target as Element).closest('button') && events.onactivate?.(row)}
        oncontextmenu={() => openMenu(index)}
      >
        {#each cellsOf(row) as { column, size } (column.id)}
          <div role="gridcell" style:width="{size}px" style:justify-content={column.align}>
            {#if row !== undefined}{@render cell(row, column.id, isHovered, shown)}{/if}
          </div>
        {/each}
      </div>
    {/each}
  </div>
</div>

<style>
  .grid {
    flex: 1 1 0;
    min-height: calc(3 * var(--row-height));
    overflow: auto;
    outline: none;
    overflow-anchor: none;
    font-variant-numeric: tabular-nums;
  }
  .rows {
    position: relative;
    min-width: var(--row-width);
    overflow: clip;
  }
  [role='row'] {
    display: flex;
    min-width: var(--row-width);
    height: var(--row-height);
    padding: 0 var(--space-1);
  }
  .header {
    position: sticky;
    top: 0;
    z-index: 1;
    border-bottom: 1px solid var(--border);
    background: var(--bg);
    color: var(--text-muted);
    font-size: var(--text-sm);
  }
  .rows > [role='row'] {
    position: absolute;
    inset-inline: 0;
    contain: strict;

    &:hover {
      background: var(--bg-hover);
    }
    &[aria-selected='true'] {
      background: var(--bg-selected);
      box-shadow: inset 2px 0 var(--accent-text);
    }
  }
  .grid:focus-visible .cursor,
  .grid:focus-visible:not([aria-activedescendant]) .header {
    outline: 2px solid var(--accent-text);
    outline-offset: -2px;
  }
  [role='gridcell'] {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    padding: 0 var(--space-2);
    overflow: hidden;
    white-space: nowrap;
  }
  @media (forced-colors: active) {
    [aria-selected='true'] {
      border-left: 4px solid Highlight;
    }
  }
</style>
