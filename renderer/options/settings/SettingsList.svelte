<!-- @component A titled group of settings with one button. A `ul` among the children is drawn as a card. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    help: string;
    action: Snippet;
    children: Snippet;
  }

  const { title, help, action, children }: Props = $props();
  const id = $props.id();
</script>

<section class="stack" aria-labelledby={id}>
  <div class="inline">
    <div class="grow">
      <h2 {id}>{title}</h2>
      <p class="muted small">{help}</p>
    </div>
    {@render action()}
  </div>
  {@render children()}
</section>

<style>
  section {
    gap: var(--space-2);

    :global(> ul) {
      border: 1px solid var(--border);
      border-radius: var(--radius-lg);
    }
    :global(> ul:not(:has(li))) {
      display: none;
    }
    :global(> ul > li) {
      padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    }
    :global(> ul > li + li) {
      border-top: 1px solid var(--border);
    }
  }
</style>
