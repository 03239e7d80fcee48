<!-- @component Lists buckets only when opened: many keys may not list, and an upload never depends on it. -->
<script lang="ts">
  import type { Account } from '../../../electron/model/account';
  import { hasCode, failureOf } from '../../../electron/model/failure';
  import { message, type Message } from '../../../electron/model/messages';
  import { app } from '../../app.svelte';
  import { call } from '../../bridge';
  import Combobox from '../../ui/Combobox.svelte';
  import { t, tell } from '../../ui/i18n.svelte';
  import { destination } from './draft.svelte';

  const { account }: { account?: Account } = $props();
  let listed = $state.raw<{ name: string; region?: string }[]>();
  let status = $state.raw<Message>();

  const usedBefore = $derived(
    [...app.settings.pinnedDestinations, ...app.settings.recentDestinations]
      .filter((place) => place.accountId === account?.id)
      .map((place) => place.bucket),
  );
  const options = $derived(
    listed?.map(({ name, region }) => ({ value: name, label: region })) ??
      [...new Set(usedBefore)].map((value) => ({ value })),
  );

  async function list(): Promise<void> {
    if (!account) return;
    status = listed ? undefined : message('ui.loading');
    try {
      listed = await call('buckets.list', { accountId: account.id });
      status = listed.length > 0 ? undefined : message('destination.noBuckets');
    } catch (error) {
      status = hasCode(error, 'AccessDenied') ? message('destination.mayNotList') : failureOf(error).message;
    }
  }
</script>

<Combobox
  aria-label={t('destination.bucket')}
  aria-invalid={!!account && !!destination.problem}
  aria-describedby={destination.problem && 'destination-problem'}
  placeholder={t('destination.bucket')}
  disabled={!account || account.keys.kind === 'pass'}
  {options}
  status={status && tell(status)}
  bind:value={destination.bucket}
  onopen={list}
  oncommit={() => destination.commit()}
/>
