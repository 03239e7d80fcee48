<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import DownloadIcon from '@lucide/svelte/icons/download';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import X from '@lucide/svelte/icons/x';
  import { onMount } from 'svelte';
  import type { Download } from '../../electron/model/buckets';
  import { call, on } from '../bridge';
  import Button from '../ui/Button.svelte';
  import { bytes, t, tell } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';

  const MOST_SHOWN = 50;
  /** What needs the person comes first. */
  const ORDER: Download['state'][] = ['conflict', 'failed', 'receiving', 'saved', 'waiting'];
  let downloads = $state.raw<Download[]>([]);

  const inState = (...states: Download['state'][]): Download[] =>
    downloads.filter(({ state }) => states.includes(state));
  const shown = $derived(ORDER.flatMap((state) => inState(state)).slice(0, MOST_SHOWN));
  const conflicts = $derived(inState('conflict'));
  const ended = $derived(inState('saved', 'failed'));
  const open = $derived(inState('conflict', 'receiving', 'waiting'));

  onMount(() => {
    void call('downloads.list').then((list) => (downloads = list));
    return on('downloads.changed', (list) => (downloads = list));
  });

  const idsOf = (list: Download[]): number[] => list.map(({ id }) => id);
  const remove = (list: Download[]): Promise<void> => call('downloads.remove', { ids: idsOf(list) });
</script>

{#snippet answers(list: Download[])}
  <Button size="small" onclick={() => call('downloads.answer', { ids: idsOf(list), answer: 'keep-both' })}>
    {t(list.length > 1 ? 'download.keepAll' : 'download.keepBoth')}
  </Button>
  <Button size="small" onclick={() => call('downloads.answer', { ids: idsOf(list), answer: 'replace' })}>
    {t(list.length > 1 ? 'download.replaceAll' : 'download.replace')}
  </Button>
{/snippet}

{#if downloads.length > 0}
  <section aria-label={t('download.title')}>
    <div class="row">
      <h2 class="grow small">{t('download.title')}</h2>
      {#if conflicts.length > 1}{@render answers(conflicts)}{/if}
      {#if open.length > 1}<Button size="small" variant="ghost" onclick={() => remove(open)}>
          {t('download.cancelAll')}
        </Button>{/if}
      {#if ended.length > 0}<Button size="small" variant="ghost" onclick={() => remove(ended)}>
          {t('download.clear')}
        </Button>{/if}
    </div>
    <ul>
      {#each shown as download (download.id)}
        {@const { state, path, size, receivedBytes, failure } = download}
        {@const name = path.split(/[\\/]/).at(-1) ?? path}
        <li class="row" data-state={state}>
          {#if state === 'saved'}<CircleCheck size={15} />
          {:else if state === 'failed' || state === 'conflict'}<CircleAlert size={15} />
          {:else}<DownloadIcon size={15} />{/if}
          <span class="name truncate" title={path}>{name}</span>
          <span class="words muted small" role="status">
            {#if failure}{tell(failure.message)} ({failure.code})
            {:else if state === 'saved'}{t('download.saved', { check: download.checks?.at(-1) ?? 'size' })}
            {:else if state === 'conflict'}{t('download.conflict')}
            {:else if size === undefined}{t('download.waiting')}{/if}
          </span>
          {#if state === 'receiving' && size !== undefined}
            <span class="muted small">
              {t('download.progress', { received: bytes(receivedBytes), size: bytes(size) })}
            </span>
            <span class="bar"><ProgressBar value={receivedBytes / size} label={name} /></span>
          {:else if state === 'conflict'}
            {@render answers([download])}
          {:else if state === 'saved'}
            <IconButton
              icon={FolderOpen}
              size="small"
              label={t('download.show')}
              onclick={() => call('app.showInFolder', { path })}
            />
          {/if}
          <IconButton
            icon={X}
            size="small"
            label={t(state === 'saved' || failure ? 'download.dismiss' : 'download.cancel', { name })}
            onclick={() => remove([download])}
          />
        </li>
      {/each}
      {#if downloads.length > MOST_SHOWN}
        <li class="row muted small">{t('bucket.more', { count: downloads.length - MOST_SHOWN })}</li>
      {/if}
    </ul>
  </section>
{/if}

<style>
  section {
    flex: none;
    padding: var(--space-1) 0;
    border-top: 1px solid var(--border);
    background: var(--bg-subtle);
  }
  ul {
    max-height: 22vh;
    overflow: auto;
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 var(--space-2);
    min-height: 30px;
    padding: 0 var(--space-3);
  }
  .name {
    max-width: 35%;
  }
  .words {
    flex: 1 1 100px;
  }
  .bar {
    display: grid;
    width: 120px;
  }
  [data-state='saved'] > :global(svg) {
    color: var(--success);
  }
  [data-state='conflict'] > :global(svg) {
    color: var(--warning);
  }
  [data-state='failed'] > :global(svg) {
    color: var(--danger);
  }
</style>
