<!-- @component A collapsible group. Its content exists only while it is open. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** What is set inside, shown while it is closed. */
    summary?: string;
    open?: boolean;
    children: Snippet;
  }

  let { title, summary, open = $bindable(false), children }: Props = $props();
</script>

<section>
  <h3>
    <button type="button" aria-expanded={open} onclick={() => (open = !open)}>
      <ChevronRight size={14} color="var(--text-muted)" />
      <span class="title">{title}</span>
      {#if summary && !open}<span class="summary muted small truncate">{summary}</span>{/if}
    </button>
  </h3>
  {#if open}<div class="content stack">{@render children()}</div>{/if}
</section>

<style>
  section {
    border-top: 1px solid var(--border);
  }
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
    height: 36px;
    border-radius: var(--radius);
    outline-offset: -2px;

    &[aria-expanded='true'] :global(svg) {
      rotate: 90deg;
    }
  }
  .title {
    flex: none;
  }
  .summary {
    margin-left: auto;
    padding-left: var(--space-2);
    font-weight: 400;
  }
  .content {
    padding-bottom: var(--space-4);
  }
</style>
