<!-- @component Offers a restore for the rows that failed because their objects are archived. -->
<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import type { ArchivedRows } from '../../electron/model/queue';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import RestoreDialog from '../buckets/RestoreDialog.svelte';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import { t } from '../ui/i18n.svelte';

  const QUIET_MS = 600;
  let groups = $state.raw<ArchivedRows[]>([]);
  let asking = $state.raw<ArchivedRows>();
  const failed = $derived(app.summary.counts.failed);

  // Asked only once the count has stopped changing, so that a run of failures costs one call.
  $effect(() => {
    if (failed === 0) return void (groups = []);
    const timer = setTimeout(async () => (groups = await call('queue.archived')), QUIET_MS);
    return () => clearTimeout(timer);
  });
</script>

{#each groups.filter(({ place }) => app.account(place.accountId)) as group (group)}
  <Banner tone="accent" icon={Archive}>
    <p>{t('restore.offer', { count: group.objects.length, bucket: group.place.bucket })}</p>
    {#snippet actions()}<Button onclick={() => (asking = group)}>{t('restore.action')}</Button>{/snippet}
  </Banner>
{/each}

{#if asking}
  <RestoreDialog place={asking.place} selection={{ objects: asking.objects }} onclose={() => (asking = undefined)} />
{/if}
