<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { folderName, needsAttention, type FolderView } from '../../electron/model/synced-folder';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import { describePlace } from '../buckets/places';
  import HoldBanner from '../queue/HoldBanner.svelte';
  import Badge from '../ui/Badge.svelte';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import { date, t } from '../ui/i18n.svelte';
  import type { MenuEntry } from '../ui/menu';
  import Menu from '../ui/Menu.svelte';
  import { folders } from './folders.svelte';
  import GuardBanner from './GuardBanner.svelte';
  import { describeSchedule } from './words';

  const { folder }: { folder: FolderView } = $props();
  const TONES = {
    new: 'neutral',
    paused: 'neutral',
    held: 'warning',
    syncing: 'accent',
    trouble: 'warning',
    watching: 'success',
    done: 'success',
  } as const;
  const { id, path, destination, last, isPaused, isApproved, isSyncing } = $derived(folder);
  const name = $derived(folderName(path));
  const hold = $derived(isSyncing && app.holdOn(destination));
  const condition = $derived.by(() => {
    if (!isApproved) return 'new';
    if (isPaused) return 'paused';
    if (isSyncing) return hold ? 'held' : 'syncing';
    if (needsAttention(folder)) return 'trouble';
    return folder.schedule === 'change' ? 'watching' : 'done';
  });
  const choices = $derived([
    describeSchedule(folder),
    folder.mirror && t('folders.mirror'),
    folder.preset,
    folder.excludes.length > 0 && `${t('folders.excludes')} ${folder.excludes.join(', ')}`,
    folder.leftOutCount > 0 && t('folders.leftOut', { count: folder.leftOutCount }),
  ]);
  const results = $derived([
    last && t('folders.checked', { time: date(last.at) }),
    last?.change && t('folders.changed', { ...last.change, time: date(last.change.at) }),
    last?.withheld === 'unsettled' && t('folders.unsettled'),
  ]);
  const open = (dialog: 'edit' | 'preview' | 'remove') => () => (folders.dialog = { name: dialog, folder });
  const entries: MenuEntry[] = $derived([
    { label: t('folders.edit'), run: open('edit') },
    { label: t('folders.preview'), disabled: isSyncing, run: open('preview') },
    '-',
    { label: t('folders.remove'), run: open('remove') },
  ]);
</script>

<li class="stack" aria-label={name}>
  <div class="wrap">
    <div class="inline title">
      <h2 class="truncate">{name}</h2>
      <Badge tone={TONES[condition]}>{t(`folders.state.${condition}`)}</Badge>
    </div>
    <div class="inline">
      {#if isApproved}
        <Button
          icon={RefreshCw}
          disabled={isPaused}
          busy={isSyncing && !isPaused}
          onclick={() => call('folders.syncNow', { id })}
        >
          {t('folders.syncNow')}
        </Button>
        <Button icon={isPaused ? Play : Pause} onclick={() => call('folders.setPaused', { id, isPaused: !isPaused })}>
          {t(isPaused ? 'folders.resume' : 'folders.pause')}
        </Button>
      {:else}
        <Button variant="primary" onclick={open('preview')}>{t('folders.preview')}</Button>
      {/if}
      <Menu {entries} label={t('folders.more', { name })} />
    </div>
  </div>
  <div class="facts">
    <p class="selectable">{path} → {describePlace(destination)}</p>
    <p class="muted small truncate">{choices.filter(Boolean).join(' · ')}</p>
    {#if last}<p class="muted small">{results.filter(Boolean).join(' · ')}</p>{/if}
  </div>
  <GuardBanner {folder} />
  {#if hold}
    <HoldBanner {hold} />
  {:else if last?.failure}
    {@const { name: key, failure, count } = last.failure}
    {@const isOfFile = key !== '' && key !== destination.prefix}
    <FailureNote {failure} title={isOfFile ? t('folders.failed', { name: key, count }) : undefined}>
      {#if last.withheld === 'failure'}<p>{t('sync.withheld.failure')}</p>{/if}
    </FailureNote>
  {/if}
  {#if last?.waiting}
    <Banner tone="warning">
      <p>{t('folders.waiting', { count: last.waiting })}</p>
      {#snippet actions()}<Button onclick={() => app.go({ name: 'queue' })}>{t('folders.showQueue')}</Button>{/snippet}
    </Banner>
  {/if}
</li>

<style>
  li {
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
  }
  .title {
    flex: 1 1 160px;
  }
  .facts {
    display: grid;
    gap: 2px;
  }
</style>
