<!-- @component Marks an account whose traffic leaves this computer unencrypted. -->
<script lang="ts">
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import type { Account } from '../../electron/model/account';
  import { isLoopback } from '../../electron/model/providers/endpoint';
  import Badge from './Badge.svelte';
  import { t } from './i18n.svelte';

  const { account }: { account: Account } = $props();
  const url = $derived(URL.parse(account.endpoint ?? ''));
</script>

{#if url?.protocol === 'http:' && !isLoopback(url.host)}
  <Badge tone="warning" icon={LockOpen} title={t('window.plainHttp')}>HTTP</Badge>
{/if}
