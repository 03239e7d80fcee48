<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleMinus from '@lucide/svelte/icons/circle-minus';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import FileDown from '@lucide/svelte/icons/file-down';
  import History from '@lucide/svelte/icons/history';
  import SearchX from '@lucide/svelte/icons/search-x';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import Trash from '@lucide/svelte/icons/trash-2';
  import Download from '@lucide/svelte/icons/download';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { tick, untrack } from 'svelte';
  import { MAX_SEARCH_LENGTH, type HistoryFilter } from '../../electron/model/history';
  import type { HistoryEntry } from '../../electron/model/receipt';
  import { call } from '../bridge';
  import { ChosenRows } from '../buckets/chosen-rows.svelte';
  import { debouncedText, whenUploadsFinish } from '../buckets/effects.svelte';
  import Listed from '../buckets/Listed.svelte';
  import { Listing } from '../buckets/listing.svelte';
  import { nameOf } from '../buckets/places';
  import WithDetails from '../buckets/WithDetails.svelte';
  import Button from '../ui/Button.svelte';
  import CopyText from '../ui/CopyText.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import type { Column } from '../ui/grid/columns';
  import DataGrid from '../ui/grid/DataGrid.svelte';
  import { bytes, date, t } from '../ui/i18n.svelte';
  import RowIcon from '../ui/RowIcon.svelte';
  import SearchInput from '../ui/SearchInput.svelte';
  import type { Icon, Tone } from '../ui/types';
  import ClearDialog from './ClearDialog.svelte';
  import EntryPane from './EntryPane.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import HistoryFilters, { filterOf, NO_FILTERS } from './HistoryFilters.svelte';
  import { describeMissing } from './receipt-facts';
  import type { Scope, TaskName } from './task.svelte';
  import VerifyDialog from './VerifyDialog.svelte';

  const { entryId }: { entryId?: number } = $props();
  /** Any other status has a tick, in the tone of success. */
  const MARKS: Partial<Record<HistoryEntry['status'], [Icon, Tone]>> = {
    downloaded: [Download, 'success'],
    deleted: [Trash, 'neutral'],
    restoring: [CircleCheck, 'neutral'],
    skipped: [CircleMinus, 'neutral'],
    failed: [CircleX, 'danger'],
  };

  const listing = new Listing<HistoryEntry>();
  const chosen = new ChosenRows(listing, ({ id }) => id);
  let text = $state('');
  let fields = $state({ ...NO_FILTERS });
  let linkedId = $derived(entryId);
  let total = $state<number>();
  let task = $state.raw<{ name: TaskName; scope: Scope }>();
  let pane = $state<{ openMenu(): void }>();

  const search = debouncedText(() => text.trim());
  const asked = $derived<HistoryFilter>({ ...filterOf(fields), text: search.current || undefined });
  const isAsked = $derived(Object.values(asked).some((value) => value !== undefined));
  const filter = $derived(linkedId === undefined || isAsked ? asked : { ids: [linkedId] });
  const isFiltered = $derived(isAsked || linkedId !== undefined);
  const { only, items } = $derived(chosen);
  const title = $derived(only ? nameOf(only.key) : items[0] && t('history.selected', { count: items.length }));
  const columns = $derived<Column[]>([
    { id: 'key', label: t('history.key'), width: 220, grow: true },
    { id: 'status', label: t('history.status'), width: 156 },
    { id: 'size', label: t('bucket.size'), width: 76, align: 'end', hideBelow: 400 },
    { id: 'finished', label: t('history.finished'), width: 180, hideBelow: 540 },
    { id: 'bucket', label: t('history.bucket'), width: 130, hideBelow: 700 },
    { id: 'version', label: t('receipt.version'), width: 130, hideBelow: 1000 },
    { id: 'etag', label: t('receipt.etag'), width: 130, hideBelow: 860 },
  ]);

  $effect(() => {
    const wanted = filter;
    untrack(() => {
      chosen.clear();
      chosen.set(wanted.ids ?? []);
      total = undefined;
      void load();
    });
  });
  whenUploadsFinish(() => listing.isAtFirstPage && chosen.size === 0 && load());

  let loads = 0;
  async function load(): Promise<void> {
    const [turn, wanted] = [++loads, filter];
    await listing.load((next) => call('history.search', { filter: wanted, next }));
    if (turn !== loads) return;
    const count = listing.hasMore ? await call('history.count', { filter: wanted }) : listing.items.length;
    if (turn === loads) total = count;
  }

  function reset(): void {
    text = '';
    fields = { ...NO_FILTERS };
    linkedId = undefined;
  }

  function beginForList(name: TaskName): void {
    task = { name, scope: { filter, kind: isFiltered ? 'matching' : 'all' } };
  }

  function beginForSelection(name: TaskName): void {
    task = { name, scope: { filter: { ids: items.map(({ id }) => id) }, kind: 'selected' } };
  }
</script>

{#snippet cell(entry: HistoryEntry, column: string)}
  {#if column === 'key'}
    <span class="truncate" title={entry.key}>{entry.key}</span>
  {:else if column === 'status'}
    {@const isWarned = entry.status !== 'failed' && entry.warnings.length > 0}
    {@const [mark, tone] = MARKS[entry.status] ?? [CircleCheck, 'success']}
    {@const icon = entry.missingOptions ? CircleAlert : isWarned ? TriangleAlert : mark}
    <span class="glyph" data-tone={isWarned ? 'warning' : tone}><RowIcon {icon} size={14} /></span>
    <span class="truncate" title={entry.missingOptions && describeMissing(entry.missingOptions)}>
      {t(entry.missingOptions ? 'row.incomplete' : `receipt.status.${entry.status}`)}
    </span>
  {:else if column === 'size'}
    <span class="muted">{bytes(entry.size)}</span>
  {:else if column === 'finished'}
    <span class="truncate muted">{date(entry.finishedAt)}</span>
  {:else if column === 'bucket'}
    <span class="truncate muted" title="{entry.accountName}: {entry.bucket}">{entry.bucket}</span>
  {:else if column === 'version' && entry.receipt?.versionId}
    <CopyText compact label={t('receipt.version')} text={entry.receipt.versionId} />
  {:else if column === 'etag' && entry.receipt?.etag}
    <CopyText compact label={t('receipt.etag')} text={entry.receipt.etag} />
  {/if}
{/snippet}

<div class="toolbar">
  <h1 class="grow">{t('history.title')}</h1>
  <fieldset class="inline" disabled={listing.items.length === 0}>
    <Button icon={ShieldCheck} onclick={() => beginForList('verify')}>{t('verify.action')}</Button>
    <Button icon={FileDown} onclick={() => beginForList('export')}>{t('history.export')}</Button>
    <Button icon={Trash} onclick={() => beginForList('clear')}>{t('history.clear')}</Button>
  </fieldset>
</div>
<div class="toolbar filters">
  <SearchInput label={t('history.search')} maxlength={MAX_SEARCH_LENGTH} bind:value={text} />
  <HistoryFilters bind:fields />
  {#if isFiltered}<Button variant="ghost" onclick={reset}>{t('history.showAll')}</Button>{/if}
</div>

<WithDetails {title} onclose={() => chosen.clear()}>
  <Listed {listing} tally={total === undefined ? undefined : t('history.count', { count: total })}>
    <DataGrid
      name="history"
      label={t('history.title')}
      {columns}
      {cell}
      {...chosen.grid}
      onmenu={() => tick().then(() => pane?.openMenu())}
      ondelete={() => beginForSelection('clear')}
    />
    {#snippet empty()}
      {#if isFiltered}
        <EmptyState icon={SearchX} title={t('history.noMatch')} text={t('history.noMatchHelp')} />
      {:else}
        <EmptyState icon={History} title={t('history.empty')} text={t('history.emptyHelp')} />
      {/if}
    {/snippet}
  </Listed>
  {#snippet details()}<EntryPane bind:this={pane} entries={items} onbegin={beginForSelection} />{/snippet}
</WithDetails>

{#if task?.name === 'verify'}
  <VerifyDialog scope={task.scope} onclose={() => (task = undefined)} />
{:else if task?.name === 'export'}
  <ExportDialog scope={task.scope} onclose={() => (task = undefined)} />
{:else if task}
  <ClearDialog scope={task.scope} oncleared={load} onclose={() => (task = undefined)} />
{/if}

<style>
  .filters > :global(.search) {
    flex: 1 1 260px;
  }
  .glyph {
    display: flex;
    color: var(--tone);
  }
</style>
