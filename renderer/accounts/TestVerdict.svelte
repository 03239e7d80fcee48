<script lang="ts">
  import type { TestResult } from '../../electron/model/accounts/draft';
  import Banner from '../ui/Banner.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import { tell } from '../ui/i18n.svelte';

  const { result }: { result: TestResult } = $props();
</script>

<div {@attach (verdict) => verdict.scrollIntoView({ block: 'nearest' })}>
  {#if result.failure}
    <FailureNote title={tell(result.message)} failure={result.failure} />
  {:else}
    <Banner tone={result.warnings.length > 0 ? 'warning' : 'success'}>
      {#each [result.message, ...result.warnings] as line (line.id)}<p>{tell(line)}</p>{/each}
    </Banner>
  {/if}
</div>

<style>
  div {
    scroll-margin: var(--space-5);
  }
</style>
