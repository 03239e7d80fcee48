<!-- @component The very plan that a sync will carry out. The focus starts on Cancel, so that a stray Enter deletes nothing. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { onMount, untrack } from 'svelte';
  import { failureOf, type Failure } from '../../electron/model/failure';
  import { SYNC_REASONS } from '../../electron/model/job';
  import {
    folderName,
    type FolderView,
    type PreviewRow,
    type PreviewSummary,
  } from '../../electron/model/synced-folder';
  import { call } from '../bridge';
  import { describePlace } from '../buckets/places';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import type { Column } from '../ui/grid/columns';
  import DataGrid from '../ui/grid/DataGrid.svelte';
  import { PagedRows } from '../ui/grid/paged-rows.svelte';
  import { Selection } from '../ui/grid/selection.svelte';
  import { bytes, t, tell } from '../ui/i18n.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import { describeGuard } from './words';

  const { folder, onclose }: { folder: FolderView; onclose(): void } = $props();
  const { id, path, destination, mirror } = untrack(() => folder);
  const rows = new PagedRows<PreviewRow>((offset, limit) => call('folders.previewPage', { id, offset, limit }));
  const selection = new Selection<number>((from, to) => call('folders.previewIds', { id, from, to }));
  let summary = $state.raw<PreviewSummary>();
  let refused = $state.raw<Failure>();
  let isClosing = $state(false);

  const failure = $derived(refused ?? (summary?.findings ? undefined : summary?.failure));
  const deletions = $derived(summary?.totals.gone.files ?? 0);
  const columns = $derived<Column[]>([
    { id: 'name', label: t('syncPreview.name'), width: 260, grow: true },
    { id: 'reason', label: t('syncPreview.reason'), width: 200 },
    { id: 'size', label: t('bucket.size'), width: 80, align: 'end', hideBelow: 440 },
  ]);

  onMount(async () => {
    try {
      const planned = await call('folders.openPreview', { id });
      await rows.refresh();
      summary = planned;
    } catch (error) {
      refused = failureOf(error);
    }
  });

  function describeTotals({ totals, findings }: PreviewSummary): string {
    const parts = SYNC_REASONS.filter((reason) => totals[reason].files > 0).map((reason) =>
      t(`syncPreview.total.${reason}`, { count: totals[reason].files, size: bytes(totals[reason].bytes) }),
    );
    return [...parts, t('syncPreview.unchanged', { count: findings?.unchanged ?? 0 })].join(' · ');
  }

  async function tick(ids: number[], isTicked: boolean): Promise<void> {
    summary = await call('folders.tick', { id, rows: ids, isTicked });
    await rows.refresh();
  }

  /** In this list Space ticks, as it does a checkbox. */
  function onkeydowncapture(event: KeyboardEvent): void {
    const row = rows.at(selection.cursor);
    if (event.key !== ' ' || !row || !(event.target as Element).matches('[role=grid]')) return;
    void tick(selection.has(row.id) ? [...selection.keys] : [row.id], !row.isTicked);
    event.preventDefault();
    event.stopPropagation();
  }

  async function close(starts: boolean): Promise<void> {
    if (isClosing) return;
    isClosing = true;
    await call('folders.closePreview', { id, starts }).finally(onclose);
  }
</script>

{#snippet cell(row: PreviewRow, column: string)}
  {#if column === 'name'}
    <input
      type="checkbox"
      tabindex="-1"
      aria-label={row.name}
      checked={row.isTicked}
      disabled={row.reason === 'unread'}
      onchange={() => tick([row.id], !row.isTicked)}
    />
    <span class={['truncate', { muted: !row.isTicked }]} title={row.name}>{row.name}</span>
  {:else if column === 'reason'}
    {@const isHarmful = row.reason === 'unread' || (row.reason === 'gone' && row.isTicked)}
    <span class={['truncate', isHarmful ? 'harmful' : 'muted']} title={row.failure && tell(row.failure.message)}>
      {t(row.looksSecret ? 'syncPreview.secret' : `syncPreview.reason.${row.reason}`)}
    </span>
  {:else}
    <span class="muted">{bytes(row.size)}</span>
  {/if}
{/snippet}

<Dialog title={t('syncPreview.title', { name: folderName(path) })} width={720} onclose={() => close(false)}>
  <p class="muted small selectable">{path} → {describePlace(destination)}</p>
  {#if failure}
    <FailureNote {failure} />
  {:else if !summary}
    <div class="list waiting" role="status"><p class="inline muted"><Spinner />{t('syncPreview.comparing')}</p></div>
  {:else}
    {#if summary.findings?.guard}<Banner tone="warning">{describeGuard(summary.findings)}</Banner>{/if}
    {#if summary.failure}
      <FailureNote tone="warning" failure={summary.failure}>
        {#if mirror}<p>{t('sync.withheld.failure')}</p>{/if}
      </FailureNote>
    {/if}
    <div class="inline">
      <p class="grow" role="status">{describeTotals(summary)}</p>
      {#if selection.size > 1}
        <Button size="small" onclick={() => tick([...selection.keys], true)}>{t('syncPreview.tick')}</Button>
        <Button size="small" onclick={() => tick([...selection.keys], false)}>{t('syncPreview.untick')}</Button>
      {/if}
    </div>
    <div class="list" role="presentation" {onkeydowncapture}>
      {#if rows.total === 0}
        <EmptyState icon={CircleCheck} title={t('syncPreview.nothing')} />
      {:else}
        <DataGrid
          name="syncPreview"
          label={t('syncPreview.rows')}
          {columns}
          count={rows.total}
          rowAt={rows.at}
          keyOf={(row) => row.id}
          {selection}
          {cell}
          onrange={rows.show}
        />
      {/if}
    </div>
  {/if}
  {#snippet footer()}
    <p class="grow muted small">{summary?.unticked ? t('syncPreview.unticked', { count: summary.unticked }) : ''}</p>
    <Button data-autofocus onclick={() => close(false)}>{t('ui.cancel')}</Button>
    <Button
      variant={deletions > 0 ? 'danger' : 'primary'}
      disabled={!summary || !!failure}
      busy={isClosing}
      onclick={() => close(true)}
    >
      {t('syncPreview.start', { count: deletions })}
    </Button>
  {/snippet}
</Dialog>

<style>
  .list {
    display: flex;
    flex: none;
    flex-direction: column;
    height: clamp(140px, 100vh - 340px, 360px);
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .waiting {
    align-items: center;
    justify-content: center;
  }
  .harmful {
    color: var(--danger);
  }
  input {
    flex: none;
    margin: 0;
    accent-color: var(--accent);
  }
</style>
