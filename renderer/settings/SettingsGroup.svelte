<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, children }: { title: string; children: Snippet } = $props();
</script>

<section>
  <h2>{title}</h2>
  <div class="card">{@render children()}</div>
</section>

<style>
  h2 {
    margin-bottom: var(--space-2);
  }
  .card {
    padding: 0 var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
  }
</style>
