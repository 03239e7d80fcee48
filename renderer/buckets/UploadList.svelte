<!-- @component Multipart uploads that were started and never finished, in a folder and below it. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import type { Destination } from '../../electron/model/account';
  import type { MarkedUpload, Refused } from '../../electron/model/buckets';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import Badge from '../ui/Badge.svelte';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import type { Column } from '../ui/grid/columns';
  import DataGrid from '../ui/grid/DataGrid.svelte';
  import { date, duration, t } from '../ui/i18n.svelte';
  import { ChosenRows } from './chosen-rows.svelte';
  import ConfirmBatch from './ConfirmBatch.svelte';
  import Listed from './Listed.svelte';
  import { Listing } from './listing.svelte';
  import UploadSize from './UploadSize.svelte';

  const { query }: { query: Destination } = $props();
  const listing = new Listing<MarkedUpload>();
  const chosen = new ChosenRows(listing, ({ uploadId }) => uploadId);
  const sizes = new SvelteMap<string, number | null>();
  let aborting = $state.raw<MarkedUpload[]>();

  const place = $derived({ accountId: query.accountId, bucket: query.bucket });
  const columns = $derived<Column[]>([
    { id: 'key', label: t('history.key'), width: 300, grow: true },
    { id: 'size', label: t('bucket.size'), width: 90, align: 'end' },
    { id: 'age', label: t('bucket.uploads.age'), width: 90, align: 'end' },
    { id: 'id', label: t('bucket.uploads.id'), width: 200, hideBelow: 660 },
  ]);

  onMount(() => {
    void listing.load((next) => call('buckets.uploads', { ...query, next }));
    return listing.stop;
  });

  function selectUnneeded(): void {
    chosen.set(listing.items.filter(({ isNeeded }) => !isNeeded).map(chosen.keyOf));
  }

  function abort(uploads: MarkedUpload[]): Promise<Refused[]> {
    return call('buckets.abortUploads', { ...place, uploads });
  }

  function report(aborted: MarkedUpload[]): void {
    app.toast(t('bucket.uploads.aborted', { count: aborted.length }));
    chosen.unlist(aborted.map(chosen.keyOf));
  }
</script>

{#snippet cell(upload: MarkedUpload, column: string)}
  {#if column === 'key'}
    <span class="truncate" title={upload.key}>{upload.key}</span>
    {#if upload.isNeeded}<Badge tone="accent">{t('bucket.uploads.needed')}</Badge>{/if}
  {:else if column === 'size'}
    <UploadSize {place} {upload} {sizes} />
  {:else if column === 'id'}
    <span class="truncate muted mono" title={upload.uploadId}>{upload.uploadId}</span>
  {:else if upload.startedAt}
    <span class="truncate muted" title={date(upload.startedAt)}>
      {duration((Date.now() - upload.startedAt) / 1000)}
    </span>
  {/if}
{/snippet}

<Listed {listing}>
  <div class="toolbar">
    <p class="help muted">{t('bucket.uploads.help')}</p>
    <Button onclick={selectUnneeded}>{t('bucket.uploads.selectUnneeded')}</Button>
    <Button icon={Trash} disabled={chosen.size === 0} onclick={() => (aborting = chosen.items)}>
      {t('bucket.uploads.abort')}
    </Button>
  </div>
  <DataGrid
    name="unfinished"
    label={t('bucket.tab.uploads')}
    {columns}
    {cell}
    {...chosen.grid}
    ondelete={() => (aborting = chosen.items)}
  />
  {#snippet empty()}
    <EmptyState icon={CircleCheck} title={t('bucket.uploads.empty')} text={t('bucket.uploads.emptyHelp')} />
  {/snippet}
</Listed>

{#if aborting}
  {@const needed = aborting.filter(({ isNeeded }) => isNeeded).length}
  <ConfirmBatch
    title={t('bucket.uploads.abortTitle', { count: aborting.length })}
    confirmLabel={t('bucket.uploads.abortConfirm')}
    danger
    refusedTitle="bucket.uploads.refused"
    items={aborting}
    act={abort}
    ondone={report}
    onclose={() => (aborting = undefined)}
  >
    <p>{t('bucket.uploads.abortHelp')}</p>
    {#if needed > 0}<Banner tone="warning"><p>{t('bucket.uploads.abortNeeded', { count: needed })}</p></Banner>{/if}
  </ConfirmBatch>
{/if}

<style>
  .help {
    flex: 1 1 220px;
  }
</style>
