<script lang="ts">
  import ArrowDownToLine from '@lucide/svelte/icons/arrow-down-to-line';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import DropContents from '../sync/DropContents.svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { t } from '../ui/i18n.svelte';
  import { isShortcut, isTextField } from '../ui/keyboard';
  import { notices } from '../ui/notices.svelte';
  import DestinationBar from './destination/DestinationBar.svelte';
  import KeyFileQuestion from './KeyFileQuestion.svelte';
  import { panel } from './panel.svelte';
  import { queue } from './queue.svelte';
  import QueueBanners from './QueueBanners.svelte';
  import QueueGrid from './QueueGrid.svelte';
  import QueueToolbar from './QueueToolbar.svelte';
  import SidePanel from './SidePanel.svelte';
  import StatusBar from './status/StatusBar.svelte';

  const isEmpty = $derived(queue.size === 0);
  const troubled = $derived({ failed: app.summary.counts.failed, blocked: app.summary.blocked ?? 0 });
  let troubledBefore = { failed: 0, blocked: 0 };

  $effect(() => {
    // Ready rows follow the destination, so the settings bear on them too.
    void [app.summary, app.settings, queue.view];
    void queue.rows.refresh();
  });
  // A filter left over from the last batch would hide the next one.
  $effect(() => {
    if (isEmpty) queue.narrow('all', '');
  });
  // Once the last failed or blocked row is dealt with, its filter would show an empty list.
  $effect(() => {
    const { filter } = queue;
    if ((filter === 'failed' || filter === 'blocked') && troubled[filter] === 0 && troubledBefore[filter] > 0)
      queue.showAll();
    troubledBefore = troubled;
  });

  /** On Linux and Windows, Chromium takes Ctrl+Z before the menu does, and undoes in a field that no longer has the focus. */
  function catchUndo(event: KeyboardEvent): void {
    const target = event.target as Element;
    const isOnText = isTextField(target) && !(queue.removedLast && target.matches('[type=search]'));
    if (!isShortcut(event, 'z') || notices.dialogs.length > 0 || isOnText) return;
    event.preventDefault();
    void queue.undo();
  }
</script>

<svelte:window onkeydown={catchUndo} />

<h1 class="visually-hidden">{t('window.queue')}</h1>
<DestinationBar />
<div class="body">
  <div class="list">
    <QueueBanners />
    {#if isEmpty}
      <EmptyState
        icon={ArrowDownToLine}
        title={t('grid.empty.title')}
        text={t(app.settings.startOnDrop ? 'grid.empty.starts' : 'grid.empty.waits')}
      >
        <Button icon={FilePlus} onclick={() => call('app.pickFiles', { kind: 'files' })}>{t('grid.addFiles')}</Button>
        <Button icon={FolderPlus} onclick={() => call('app.pickFiles', { kind: 'folders' })}>
          {t('grid.addFolder')}
        </Button>
      </EmptyState>
    {:else}
      <QueueToolbar />
      {#if queue.isFiltered && queue.rows.total === 0}
        <EmptyState icon={SearchX} title={t('grid.noMatch')}>
          <Button onclick={() => queue.showAll()}>{t('grid.showAll')}</Button>
        </EmptyState>
      {:else}
        <QueueGrid />
      {/if}
    {/if}
    <div class="foot">
      {#if queue.rows.total > 0}
        <KeyFileQuestion />
        <DropContents />
      {/if}
    </div>
  </div>
  {#if panel.shown}<SidePanel />{/if}
</div>
<StatusBar />

<style>
  .body {
    display: flex;
    flex: 1 0 0;
    min-height: 150px;
  }
  .list {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    overflow-y: auto;
  }
  .foot {
    flex: none;
    anchor-name: --screen-foot;
  }
</style>
