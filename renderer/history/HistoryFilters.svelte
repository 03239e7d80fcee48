<script lang="ts" module>
  import { dayBounds, type HistoryFilter } from '../../electron/model/history';
  import { STATUSES } from '../../electron/model/receipt';

  /** As the fields hold them: empty for "any". */
  interface FilterFields {
    accountId: string;
    status: HistoryFilter['status'] | '';
    from: string;
    to: string;
  }

  export const NO_FILTERS: FilterFields = { accountId: '', status: '', from: '', to: '' };

  export function filterOf({ accountId, status, from, to }: FilterFields): HistoryFilter {
    return {
      accountIds: accountId ? [accountId] : undefined,
      status: status || undefined,
      since: dayBounds(from)?.start,
      until: dayBounds(to)?.end,
    };
  }
</script>

<script lang="ts">
  import { onMount } from 'svelte';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import DateInput from '../ui/DateInput.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';

  let { fields = $bindable() }: { fields: FilterFields } = $props();
  let named = $state.raw<{ id: string; name: string }[]>([]);

  // The history outlives accounts, and knows those that only the command used.
  const accounts = $derived([...app.accounts, ...named.filter(({ id }) => !app.account(id))]);

  onMount(async () => {
    named = await call('history.accounts');
  });
</script>

<div class="choice">
  <Select
    aria-label={t('history.account')}
    options={[
      { value: '', label: t('history.allAccounts') },
      ...accounts.map(({ id, name }) => ({ value: id, label: name })),
    ]}
    bind:value={fields.accountId}
  />
</div>
<div class="choice">
  <Select
    aria-label={t('history.status')}
    options={[
      { value: '' as const, label: t('history.anyStatus') },
      ...STATUSES.map((value) => ({ value, label: t(`receipt.status.${value}`) })),
    ]}
    bind:value={fields.status}
  />
</div>
<div class="inline">
  <DateInput label={t('history.from')} bind:value={fields.from} />
  <DateInput label={t('history.to')} bind:value={fields.to} />
</div>

<style>
  .choice {
    width: 132px;
  }
</style>
