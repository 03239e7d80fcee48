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

{#if failure.code === 'KeychainUnavailable'}
  <FailureNote {failure} tone="warning" actions={offer} scrollsIntoView />
{:else}
  <FailureNote {failure} scrollsIntoView />
{/if}
