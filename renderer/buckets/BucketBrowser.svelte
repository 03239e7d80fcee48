<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import { app } from '../app.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { t } from '../ui/i18n.svelte';
  import Breadcrumbs from './Breadcrumbs.svelte';
  import BucketList from './BucketList.svelte';
  import BucketView from './BucketView.svelte';

  /** What follows the prefix's last slash fills the filter, so a whole key shows its object. */
  const { accountId, bucket, prefix = '' }: { accountId: string; bucket?: string; prefix?: string } = $props();
  const account = $derived(app.account(accountId));
</script>

{#if account?.keys.kind === 'pass'}
  <div class="toolbar"><Breadcrumbs {account} /></div>
  <EmptyState icon={Lock} title={t('bucket.uploadOnly')} text={t('bucket.uploadOnlyHelp')} />
{:else if account}
  {#key JSON.stringify([account, bucket, prefix])}
    {#if bucket}<BucketView {account} {bucket} {prefix} />{:else}<BucketList {account} />{/if}
  {/key}
{/if}
