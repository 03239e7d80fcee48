<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Account } from '../../electron/model/account';
  import { app } from '../app.svelte';
  import { t } from '../ui/i18n.svelte';
  import { nameOf } from './places';

  const { account, bucket, folder = '' }: { account: Account; bucket?: string; folder?: string } = $props();

  const crumbs = $derived.by((): { label: string; bucket?: string; prefix?: string }[] => {
    if (!bucket) return [{ label: account.name }];
    const prefixes = [...folder.matchAll(/\//g)].map(({ index }) => folder.slice(0, index + 1));
    const folders = prefixes.map((prefix) => ({ label: nameOf(prefix), bucket, prefix }));
    return [{ label: account.name }, { label: bucket, bucket }, ...folders];
  });
</script>

<nav aria-label={t('bucket.location')}>
  {#each crumbs as { label, ...place }, index (index)}
    {#if index < crumbs.length - 1}
      <button
        type="button"
        class="truncate muted"
        title={label}
        onclick={() => app.go({ name: 'bucket', accountId: account.id, ...place })}
      >
        {label}
      </button>
      <ChevronRight size={13} color="var(--text-muted)" />
    {:else}
      <h1 class="truncate" title={label}>{label}</h1>
    {/if}
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex: 1 1 200px;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
    min-width: 0;
  }
  button {
    max-width: 160px;
    height: 24px;
    padding: 0 var(--space-1);
    border-radius: var(--radius);

    &:hover {
      background: var(--bg-hover);
      color: var(--text);
    }
  }
  h1:not(:first-child) {
    padding-left: var(--space-1);
  }
</style>
