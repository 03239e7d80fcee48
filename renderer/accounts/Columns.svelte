<!-- @component Fields side by side, or stacked where the window is narrow. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<div>{@render children()}</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
    align-items: start;
    gap: var(--space-3);

    &:not(:has(*)) {
      display: none;
    }
  }
</style>
