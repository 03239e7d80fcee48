<!-- @component Shows how far the archived objects of a selection have been restored, and asks the store for the rest. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { providerFor } from '../../electron/model/accounts/provider-for';
  import { checkRestore, DEFAULT_RESTORE_DAYS, mayBeArchived, sharedTerms } from '../../electron/model/archive';
  import { failureOf, type Failure } from '../../electron/model/failure';
  import type { MessageId } from '../../electron/model/messages';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import Banner from '../ui/Banner.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import Field from '../ui/Field.svelte';
  import { bytes, t, tell } from '../ui/i18n.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Select from '../ui/Select.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import { tellQueued } from './folder-drop.svelte';
  import type { Bucket } from './places';
  import { Tally, type Counted } from './tally.svelte';
  import TallyLine from './TallyLine.svelte';

  const props: { place: Bucket; selection: { objects: Counted[]; folders?: string[] }; onclose(): void } = $props();
  const { place, selection } = untrack(() => ({ ...props }));
  const CHECKED_AT_ONCE = 100;
  const provider = providerFor(app.account(place.accountId)!);
  const tally = new Tally(place, selection, ({ storageClass }) => mayBeArchived(provider, storageClass));
  const counts = $state({ restored: 0, restoring: 0, archived: 0, readable: 0, failed: 0 });
  let checked = $state(0);
  let failure = $state.raw<Failure>();
  /** Those that were listed, less those that a HEAD has since shown to need nothing. */
  let wanted = $state.raw<Counted[]>([]);
  let tier = $state('Standard');
  let days = $state(String(DEFAULT_RESTORE_DAYS));
  let isClosed = false;

  const terms = $derived(
    sharedTerms(
      provider,
      wanted.map(({ storageClass }) => storageClass),
    ),
  );
  const choice = $derived({ tier, days: terms.maxDays === undefined ? undefined : Number(days) });
  const problem = $derived(checkRestore(terms, choice));
  const inArchive = $derived(counts.restored + counts.restoring + counts.archived);
  const size = $derived(bytes(wanted.reduce((sum, object) => sum + (object.size ?? 0), 0)));

  onDestroy(() => (isClosed = true));
  $effect(() => {
    if (tally.isDone) untrack(() => check().catch((error: unknown) => (failure = failureOf(error))));
  });

  async function check(): Promise<void> {
    const needed: Counted[] = [];
    wanted = tally.kept;
    while (checked < tally.kept.length && !isClosed) {
      const objects = tally.kept.slice(checked, checked + CHECKED_AT_ONCE);
      for (const [index, found] of (await call('buckets.archiveStates', { ...place, objects })).entries()) {
        counts[found.state]++;
        if (found.state === 'failed') failure ??= found.failure;
        if (found.state !== 'readable')
          needed.push({ ...objects[index]!, ...(found.state !== 'failed' && { storageClass: found.storageClass }) });
      }
      checked += objects.length;
    }
    wanted = needed;
  }

  async function restore(): Promise<void> {
    await call('queue.add', { kind: 'restore', ...place, objects: wanted, ...choice });
    tellQueued(t('restore.queued', { count: wanted.length }));
  }
</script>

<ActionDialog
  title={t('restore.title')}
  confirmLabel={t('restore.confirm')}
  disabled={wanted.length === 0 || problem !== undefined}
  onconfirm={restore}
  onclose={props.onclose}
>
  {#if !tally.isDone}
    <TallyLine {tally} />
  {:else if wanted.length === 0}
    <Banner><p>{t('restore.noneArchived')}</p></Banner>
  {:else}
    <p><strong>{t('bucket.tally', { count: wanted.length, size })}</strong></p>
    {#if wanted.length > 1}<ProgressBar value={counts.restored / inArchive} label={t('restore.title')} />{/if}
    <p class="muted" role="status">
      {checked < tally.kept.length
        ? t('restore.checking', { done: checked, count: tally.kept.length })
        : t('restore.progress', { ...counts })}
    </p>
    {#if failure}<FailureNote {failure} />{/if}
    {#if terms.tiers.length > 0}
      <Field label={t('restore.tier')}>
        <Select
          options={terms.tiers.map((value) => ({ value, label: t(`restore.tier.${value}` as MessageId) }))}
          placeholder={tier}
          bind:value={tier}
        />
      </Field>
    {/if}
    {#if terms.maxDays !== undefined}
      <Field label={t('restore.days')} error={problem && tell(problem)}>
        <TextInput inputmode="numeric" bind:value={days} />
      </Field>
    {/if}
    <p class="muted">{t('restore.help')}</p>
  {/if}
</ActionDialog>
