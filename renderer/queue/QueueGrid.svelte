<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe';
  import Link from '@lucide/svelte/icons/link';
  import X from '@lucide/svelte/icons/x';
  import { tick, untrack } from 'svelte';
  import type { QueueRow, QueueView } from '../../electron/model/queue';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import { copyLinks, WORKING_LINK } from '../links/copy';
  import CopyText from '../ui/CopyText.svelte';
  import type { Column } from '../ui/grid/columns';
  import DataGrid from '../ui/grid/DataGrid.svelte';
  import { bytes, t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { act, ACTIONS, mainAction, showRowMenu } from './actions';
  import JobName from './JobName.svelte';
  import NameCell from './NameCell.svelte';
  import { badgesOf } from './option-badges';
  import OptionsCell from './OptionsCell.svelte';
  import { panel } from './panel.svelte';
  import { queue } from './queue.svelte';
  import { hasLinks } from './row-status';
  import StatusCell from './StatusCell.svelte';

  const RECEIPT_COLUMNS = ['version', 'etag'];
  const LEAST_OPTIONS = 98;
  let grid = $state<{ reveal(index: number): void }>();
  /** A column appears with the first row that has something for it, and stays, so that scrolling moves nothing. */
  const isFilled = $state({ options: false, version: false, etag: false });
  /** A column is left out before it would push Status out of sight. */
  const optionsRoom = $derived(isFilled.options ? LEAST_OPTIONS : 0);
  const columns = $derived(
    (
      [
        { id: 'name', label: t('grid.column.name'), width: 340, least: 200, grow: true, sortable: true },
        {
          id: 'size',
          label: t('grid.column.size'),
          width: 76,
          sortable: true,
          align: 'end',
          hideBelow: 470 + optionsRoom,
        },
        { id: 'options', label: t('grid.column.options'), width: 180, least: LEAST_OPTIONS, hideBelow: 490 },
        { id: 'state', label: t('grid.column.status'), width: 260, least: 180, grow: true, sortable: true },
        { id: 'version', label: t('grid.column.version'), width: 130, least: 80, hideBelow: 626 + optionsRoom },
        { id: 'etag', label: t('grid.column.etag'), width: 130, least: 80, hideBelow: 626 + optionsRoom },
      ] satisfies Column[]
    ).filter(({ id }) => isFilled[id as 'etag'] ?? true),
  );

  $effect(() => {
    for (const row of queue.rows.loadedRows) {
      if (row.isPublic || badgesOf(row).length > 0) isFilled.options = true;
      if (row.receipt?.versionId) isFilled.version = true;
      if (row.receipt?.etag) isFilled.etag = true;
    }
  });

  /** Scrolls to a new job as soon as it has a row. */
  async function show(jobId: number): Promise<void> {
    const index = await call('queue.indexOf', { view: queue.view, jobId });
    if (queue.shownJob === jobId || (index < 0 && app.summary.planning)) return;
    queue.shownJob = jobId;
    if (index < 0) return;
    // A large job closes when it stops being the only one, and what is hidden must not stay selected.
    const isHidden = (await call('queue.ids', { view: queue.view, from: 0, to: 2 }))[0]! < 0 && index === 1;
    if (isHidden) queue.selection.clear();
    await queue.rows.refresh();
    await tick();
    grid?.reveal(index);
  }
  $effect(() => {
    const { newestJob } = app.summary;
    if (newestJob !== undefined && newestJob !== queue.shownJob) untrack(() => void show(newestJob));
  });

  function openOrClose(row: QueueRow, isOpen: boolean): void {
    if (row.job) queue.setOpen(row.id, isOpen);
  }
</script>

{#snippet actions(row: QueueRow)}
  {@const action = mainAction(row)}
  <span class={['actions', { always: row.job }]}>
    {#if action}
      <IconButton
        icon={ACTIONS[action].icon}
        label={t('grid.actionOn', { action: t(`grid.action.${action}`), name: row.name })}
        size="small"
        tabindex={-1}
        onclick={() => act(action, [row.id])}
      />
    {/if}
    {#if hasLinks(row)}
      <IconButton
        icon={Link}
        label={t('grid.actionOn', { action: t('bucket.copyLink'), name: row.name })}
        size="small"
        tabindex={-1}
        onclick={() => copyLinks({ rows: [row.id] }, WORKING_LINK)}
      />
    {/if}
    <IconButton
      icon={X}
      label={t('grid.actionOn', { action: t('grid.action.remove'), name: row.name })}
      size="small"
      tabindex={-1}
      onclick={() => queue.remove([row.id])}
    />
  </span>
{/snippet}

<DataGrid
  bind:this={grid}
  name="queue"
  label={t('window.queue')}
  {columns}
  count={queue.rows.total}
  rowAt={queue.rows.at}
  keyOf={(row) => row.id}
  selection={queue.selection}
  sort={queue.sort}
  onsort={(id) => queue.sortBy(id as QueueView['sort'])}
  onrange={queue.rows.show}
  onactivate={(row) => {
    if (!queue.selection.has(row.id)) queue.selection.set([row.id]);
    void panel.enter();
  }}
  onexpand={openOrClose}
  rowAttributes={(row) => (row.job ? { 'data-job': '' } : {})}
  onmenu={showRowMenu}
  ondelete={() => queue.remove(queue.selected)}
  mergedColumns={(row) => (row.receipt ? [] : RECEIPT_COLUMNS)}
>
  {#snippet cell(row, column, isHovered, shown)}
    {#if column === 'name'}
      {#if row.job}<JobName {row} job={row.job} />{:else}<NameCell {row} />{/if}
      {#if row.isPublic && !shown.some(({ id }) => id === 'options')}
        <span class="public" title={t('badge.public.help')}>
          <Globe size={13} /><span class="visually-hidden">{t('badge.public')}</span>
        </span>
      {/if}
    {:else if column === 'size'}
      <span class="muted small">{bytes(row.size)}</span>
    {:else if column === 'options'}
      <OptionsCell {row} />
    {:else if column === 'state'}
      <StatusCell {row} />
      {#if row.job || isHovered}{@render actions(row)}{/if}
    {:else}
      {@const text = column === 'etag' ? row.receipt?.etag : row.receipt?.versionId}
      {#if !text}
        <span class="muted small truncate" title={t('row.notReturned.help')}>{t('row.notReturned')}</span>
      {:else if column === 'version' && text === 'null'}
        <span class="muted small truncate">{t('row.nullVersion')}</span>
      {:else}
        <CopyText {text} label={t(column === 'etag' ? 'grid.column.etag' : 'grid.column.version')} compact />
      {/if}
    {/if}
  {/snippet}
</DataGrid>

<style>
  /* Where the Options column has no room, public access must still show. */
  .public {
    display: flex;
    flex: none;
    color: var(--warning);
  }
  .actions {
    display: none;
  }
  .always,
  :global([role='row']:hover) .actions {
    display: flex;
  }
</style>
