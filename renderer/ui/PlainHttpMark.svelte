<!-- @component Marks an account whose traffic leaves this computer unencrypted. -->
<script lang="ts">
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import type { Account } from '../../electron/model/account';
  import { isPlainHttp } from '../../electron/model/accounts/location';
  import Badge from './Badge.svelte';
  import { t } from './i18n.svelte';

  const { account }: { account: Account } = $props();
</script>

{#if isPlainHttp(account)}
  <Badge tone="warning" icon={LockOpen} title={t('account.plainHttp')}>HTTP</Badge>
{/if}
