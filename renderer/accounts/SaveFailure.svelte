<!-- @component Why an account was not saved. Without a keychain, it offers memory: never a file. -->
<script lang="ts">
  import type { Failure } from '../../electron/model/failure';
  import Button from '../ui/Button.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import { t } from '../ui/i18n.svelte';

  const { failure, onmemory }: { failure: Failure; onmemory(): void } = $props();
</script>

{#snippet offer()}
  <Button onclick={onmemory}>{t('accountForm.inMemory.offer')}</Button>
{/snippet}

<div {@attach (note) => note.scrollIntoView({ block: 'nearest' })}>
  {#if failure.code === 'KeychainUnavailable'}
    <FailureNote {failure} tone="warning" actions={offer} />
  {:else}
    <FailureNote {failure} />
  {/if}
</div>

<style>
  div {
    scroll-margin: var(--space-5);
  }
</style>
