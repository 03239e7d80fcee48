<!-- @component One level of a bucket. Its parent mounts it anew for another query. -->
<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import Download from '@lucide/svelte/icons/download';
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Ruler from '@lucide/svelte/icons/ruler';
  import SearchX from '@lucide/svelte/icons/search-x';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount } from 'svelte';
  import type { Destination } from '../../electron/model/account';
  import { providerFor } from '../../electron/model/accounts/provider-for';
  import { mayBeArchived } from '../../electron/model/archive';
  import type { ListEntry } from '../../electron/model/objects';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import { linkActions } from '../links/copy';
  import CopyLinks from '../links/CopyLinks.svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import type { Column, Sort } from '../ui/grid/columns';
  import DataGrid from '../ui/grid/DataGrid.svelte';
  import { bytes, date, t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { menuEntries, showMenu, type MenuActions } from '../ui/menu';
  import RowIcon from '../ui/RowIcon.svelte';
  import ChangeButtons from './changes/ChangeButtons.svelte';
  import ChangeDialogs from './changes/ChangeDialogs.svelte';
  import { changeActions } from './changes/changes.svelte';
  import { ChosenRows } from './chosen-rows.svelte';
  import { download } from './download';
  import DeleteDialog from './DeleteDialog.svelte';
  import { whenUploadsFinish } from './effects.svelte';
  import { FolderDrop } from './folder-drop.svelte';
  import Listed from './Listed.svelte';
  import { Listing } from './listing.svelte';
  import ObjectPane from './ObjectPane.svelte';
  import { browse, isPinned, nameOf, placeName, togglePin, uploadActions } from './places';
  import RestoreDialog from './RestoreDialog.svelte';
  import SizeDialog from './SizeDialog.svelte';
  import { comparerOf } from './sort';
  import WithDetails from './WithDetails.svelte';

  const { query, folder }: { query: Destination; folder: Destination } = $props();
  const listing = new Listing<ListEntry>();
  const chosen = new ChosenRows(listing, ({ kind, key }) => `${kind}:${key}`);
  const drop = new FolderDrop();
  let dialog = $state<'delete' | 'restore' | 'size'>();
  let sort = $state.raw<Sort>({ id: 'name', descending: false });
  let grid = $state<{ focus(): void }>();

  const place = $derived({ accountId: folder.accountId, bucket: folder.bucket });
  const text = $derived(query.prefix.slice(folder.prefix.length));
  const objects = $derived(chosen.items.filter((entry) => entry.kind === 'object'));
  const folders = $derived(chosen.items.filter((entry) => entry.kind === 'folder').map(({ key }) => key));
  const only = $derived(chosen.only?.kind === 'object' ? chosen.only : undefined);
  // One folder opens no pane, which would move its row between the two clicks that open it.
  const title = $derived.by(() => {
    if (chosen.items.length <= 1) return only && nameOf(only.key);
    return t(folders.length > 0 ? 'bucket.selectedItems' : 'bucket.selected', { count: chosen.items.length });
  });
  const canRestore = $derived.by(() => {
    const account = app.account(folder.accountId);
    const provider = account && providerFor(account);
    if (!provider?.storageClasses.some(({ needsRestore }) => needsRestore)) return false;
    return folders.length > 0 || objects.some(({ storageClass }) => mayBeArchived(provider, storageClass));
  });
  const columns = $derived<Column[]>([
    { id: 'name', label: t('bucket.name'), width: 240, grow: true, sortable: true },
    { id: 'size', label: t('bucket.size'), width: 84, align: 'end', sortable: true },
    { id: 'modified', label: t('bucket.modified'), width: 180, hideBelow: 480, sortable: true },
    { id: 'class', label: t('bucket.class'), width: 140, hideBelow: 660, sortable: true },
  ]);

  onMount(() => {
    void listing
      .load((next) => call('buckets.objects', { ...query, next }))
      .then(() => {
        const index = listing.items.findIndex(({ key }) => key === query.prefix);
        if (index >= 0) void chosen.pick(index);
      });
    return listing.stop;
  });
  // Opening a folder removes the list that had the focus.
  $effect(() => {
    if (document.activeElement === document.body) grid?.focus();
    else void grid;
  });
  whenUploadsFinish(() => listing.isAtFirstPage && listing.reload());

  const inside = (entry: ListEntry): Destination => ({ ...place, prefix: entry.key });

  const closeDialog = (): void => (dialog = undefined);

  function askToDelete(): void {
    if (chosen.items.length > 0) dialog = 'delete';
  }

  function afterDeleting(rows: string[], isAll: boolean): void {
    if (isAll) chosen.unlist(rows);
    else void listing.reload();
  }

  function sortBy(id: string): void {
    sort = { id, descending: sort.id === id && !sort.descending };
    listing.comparer = comparerOf(sort);
  }

  function actionsOn(entry: ListEntry): MenuActions {
    const forAny = {
      'restore.action': canRestore && (() => (dialog = 'restore')),
      'bucket.measure': folders.length > 0 && (() => (dialog = 'size')),
      'bucket.delete': askToDelete,
    };
    if (entry.kind === 'folder') {
      return {
        'bucket.open': () => browse(inside(entry)),
        'download.action': () => download(place, objects, folders),
        ...uploadActions(inside(entry)),
        ...changeActions(place, chosen.items),
        [isPinned(inside(entry)) ? 'bucket.unpin' : 'bucket.pin']: () => togglePin(inside(entry)),
        ...forAny,
      };
    }
    const isOne = objects.length === 1;
    return {
      'download.action': () => download(place, objects, folders),
      'bucket.copyKey': isOne && (() => call('app.copy', { text: entry.key })),
      ...changeActions(place, chosen.items),
      ...linkActions({ ...place, objects }),
      ...forAny,
    };
  }
</script>

{#snippet cell(entry: ListEntry, column: string, isHovered: boolean)}
  {#if column === 'name'}
    {@const name = entry.key.slice(folder.prefix.length) || '/'}
    <span class={['glyph', entry.kind]}>
      <RowIcon icon={entry.kind === 'folder' ? Folder : File} size={15} />
    </span>
    <span class="truncate name" title={name}>{name}</span>
    {#if entry.kind === 'folder' && (isHovered || entry.key === chosen.only?.key)}
      <IconButton
        icon={Download}
        label={t('download.folder')}
        size="small"
        tabindex={-1}
        onclick={() => download(place, [], [entry.key])}
      />
    {/if}
  {:else if entry.kind === 'object'}
    <span class="truncate muted">
      {#if column === 'size'}{bytes(entry.size)}
      {:else if column === 'class'}{entry.storageClass}
      {:else if entry.modifiedAt}{date(entry.modifiedAt)}{/if}
    </span>
  {/if}
{/snippet}

<WithDetails {title} onclose={() => chosen.clear()}>
  <div class="folder-area" role="presentation" {...drop.onto(folder)}>
    <Listed {listing}>
      <DataGrid
        bind:this={grid}
        name="objects"
        label={t('bucket.tab.objects')}
        {columns}
        {cell}
        {...chosen.grid}
        {sort}
        onsort={sortBy}
        rowAttributes={(entry) => (entry.kind === 'folder' ? drop.onto(inside(entry)) : {})}
        onactivate={(entry) => entry.kind === 'folder' && browse(inside(entry))}
        onmenu={(entry) => showMenu(menuEntries(actionsOn(entry)))}
        ondelete={askToDelete}
      />
      {#snippet empty()}
        {#if text}
          <EmptyState icon={SearchX} title={t('bucket.noMatch', { text })} text={t('bucket.noMatchHelp')} />
        {:else}
          <EmptyState icon={FolderOpen} title={t('bucket.empty')} text={t('bucket.emptyHelp')} />
        {/if}
      {/snippet}
    </Listed>
    {#if listing.failure?.code === 'AccessDenied'}<p class="hint muted">{t('bucket.mayStillUpload')}</p>{/if}
    {#if drop.target}<p class="drop truncate">{t('bucket.dropHere', { place: placeName(drop.target) })}</p>{/if}
  </div>

  {#snippet details()}
    {#if only}
      {#key `${only.key}/${only.etag}/${only.modifiedAt}`}
        <ObjectPane {place} key={only.key} ondelete={askToDelete} onchange={listing.reload} />
      {/key}
    {:else}
      {#if folders.length === 0}<p class="muted">{bytes(objects.reduce((sum, { size }) => sum + size, 0))}</p>{/if}
      <div class="wrap">
        <Button icon={Download} onclick={() => download(place, objects, folders)}>{t('download.action')}</Button>
        {#if folders.length > 0}<Button icon={Ruler} onclick={() => (dialog = 'size')}>
            {t('bucket.measure')}
          </Button>{/if}
        {#if canRestore}<Button icon={Archive} onclick={() => (dialog = 'restore')}>{t('restore.action')}</Button>{/if}
        <Button icon={Trash} onclick={askToDelete}>{t('bucket.delete')}</Button>
      </div>
      <ChangeButtons {place} entries={chosen.items} />
      {#if objects.length > 0}<CopyLinks source={{ ...place, objects }} count={objects.length} />{/if}
    {/if}
  {/snippet}
</WithDetails>

<ChangeDialogs {place} entries={chosen.items} onchange={listing.reload} />

{#if dialog === 'delete'}
  <DeleteDialog
    {place}
    targets={objects}
    {folders}
    ondone={afterDeleting.bind(null, [...chosen.keys])}
    onundone={listing.reload}
    onclose={closeDialog}
  />
{:else if dialog === 'restore'}
  <RestoreDialog {place} selection={{ objects, folders }} onclose={closeDialog} />
{:else if dialog === 'size'}
  <SizeDialog {place} selection={{ objects, folders }} onclose={closeDialog} />
{/if}

<style>
  .folder-area {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;

    &:global([data-drop-target]),
    :global([data-drop-target]) {
      outline: 2px solid var(--accent-text);
      outline-offset: -2px;
      background: var(--accent-soft);
    }
  }
  .glyph {
    display: flex;
    color: var(--text-muted);

    &.folder {
      color: var(--accent-text);
    }
  }
  .name {
    white-space: pre;
  }
  .hint {
    padding: 0 var(--space-3);
  }
  .drop {
    position: absolute;
    inset: auto 0 var(--space-6);
    width: fit-content;
    max-width: 90%;
    margin: auto;
    padding: var(--space-2) var(--space-4);
    border-radius: var(--radius-lg);
    background: var(--accent);
    color: var(--on-accent);
    pointer-events: none;
  }
</style>
