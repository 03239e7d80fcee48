<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe';
  import type { QueueRow } from '../../electron/model/queue';
  import Badge from '../ui/Badge.svelte';
  import { t } from '../ui/i18n.svelte';
  import { optionBadges } from './option-badges';

  const { row }: { row: QueueRow } = $props();
  const badges = $derived(optionBadges(row.options.values, row.isPublic));
</script>

<div class="badges" title={badges.join(', ')}>
  {#if row.isPublic}
    <Badge tone="warning" icon={Globe} title={t('badge.public.help')}>{t('badge.public')}</Badge>
  {/if}
  {#each badges as badge, index (index)}<Badge>{badge}</Badge>{/each}
</div>

<style>
  .badges {
    display: flex;
    flex: 1;
    gap: var(--space-1);
    overflow: hidden;
    mask-image: linear-gradient(to left, transparent, #000 12px);
  }
</style>
