<!-- @component An object's preview or, while it is in the archive, how far its restore has got. -->
<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import Eye from '@lucide/svelte/icons/eye';
  import { onMount, untrack } from 'svelte';
  import { providerFor } from '../../electron/model/accounts/provider-for';
  import { archiveState, type ArchiveState } from '../../electron/model/archive';
  import type { PinnedObject } from '../../electron/model/job';
  import type { ObjectHead } from '../../electron/model/objects';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import { date, t } from '../ui/i18n.svelte';
  import type { Bucket } from './places';
  import Preview from './Preview.svelte';
  import RestoreDialog from './RestoreDialog.svelte';

  const props: { place: Bucket; object: PinnedObject; head: ObjectHead } = $props();
  const { place, object, head } = untrack(() => ({ ...props }));
  const { size, storageClass } = head;
  const POLL_MS = 10_000;
  let archive = $state.raw<ArchiveState>(archiveState(providerFor(app.account(place.accountId)!), head));
  let isAsking = $state(false);
  /** The other classes bill each read, so they wait for a click. */
  let showsPreview = $state(!storageClass || /^(standard|reduced_redundancy|intelligent_tiering)$/i.test(storageClass));
  const restores = $derived(app.summary.counts.restoring + app.summary.counts.restored);
  let seenRestores = untrack(() => restores);

  async function readArchiveState(): Promise<void> {
    const [found] = await call('buckets.archiveStates', { ...place, objects: [object] });
    if (found && found.state !== 'failed') archive = found;
  }

  onMount(() => {
    const timer = setInterval(() => archive.state === 'restoring' && readArchiveState(), POLL_MS);
    return () => clearInterval(timer);
  });
  $effect(() => {
    if (restores !== seenRestores && untrack(() => archive.state) !== 'readable') void readArchiveState();
    seenRestores = restores;
  });
</script>

{#if archive.state !== 'readable'}
  <Banner tone={archive.state === 'restored' ? 'success' : 'accent'} icon={Archive}>
    <p>
      {archive.state === 'restored' && archive.until
        ? t('restore.state.restoredUntil', { until: date(archive.until) })
        : t(`restore.state.${archive.state}`)}
    </p>
    {#snippet actions()}
      {#if archive.state !== 'restoring'}
        <Button size="small" onclick={() => (isAsking = true)}>
          {t(archive.state === 'restored' ? 'restore.extend' : 'restore.action')}
        </Button>
      {/if}
    {/snippet}
  </Banner>
{/if}
{#if size > 0 && (archive.state === 'readable' || archive.state === 'restored')}
  {#if showsPreview}
    <Preview {place} {object} />
  {:else}
    <div>
      <Button icon={Eye} title={t('preview.billed')} onclick={() => (showsPreview = true)}>{t('preview.show')}</Button>
    </div>
  {/if}
{/if}

{#if isAsking}
  <RestoreDialog {place} selection={{ objects: [{ ...object, size }] }} onclose={() => (isAsking = false)} />
{/if}
