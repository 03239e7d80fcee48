<!-- @component Offers a sync in place of a folder's second drop. -->
<script lang="ts">
  import FolderSync from '@lucide/svelte/icons/folder-sync';
  import X from '@lucide/svelte/icons/x';
  import type { DropOffer } from '../../electron/model/synced-folder';
  import { call } from '../bridge';
  import { flushEdits } from '../options/drafts';
  import { queue } from '../queue/queue.svelte';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import { t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { folders } from './folders.svelte';
  import { lastDrop } from './last-drop.svelte';

  const { offer } = $derived(lastDrop);

  $effect(() => void (lastDrop.trigger && lastDrop.refresh()));

  async function sendChanged(jobId: number): Promise<void> {
    await flushEdits();
    queue.selection.clear();
    await call('drop.sendChanged', { jobId });
  }

  function keepSynced({ jobId, path, destination }: DropOffer): void {
    if (destination) folders.dialog = { name: 'edit', dropped: { jobId, path, destination } };
  }
</script>

{#if offer?.isRepeat && lastDrop.dismissedJob !== offer.jobId}
  {@const shown = offer}
  <Banner tone="accent" icon={FolderSync}>
    <p>{t('drop.repeat', { name: shown.name })}</p>
    {#snippet actions()}
      {#if shown.hasUnsent}<Button onclick={() => sendChanged(shown.jobId)}>{t('drop.sendChanged')}</Button>{/if}
      <Button onclick={() => keepSynced(shown)}>{t('drop.keepSynced')}</Button>
      <IconButton icon={X} label={t('drop.dismiss')} onclick={() => (lastDrop.dismissedJob = shown.jobId)} />
    {/snippet}
  </Banner>
{/if}
