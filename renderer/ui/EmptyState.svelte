<!-- @component Fills the space of a list that has nothing in it. The children are its buttons. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './types';

  interface Props {
    icon?: Icon;
    title: string;
    text?: string;
    children?: Snippet;
  }

  const { icon: Glyph, title, text, children }: Props = $props();
</script>

<div class="empty">
  {#if Glyph}<div class="icon"><Glyph size={22} strokeWidth={1.6} /></div>{/if}
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#if children}<div class="actions wrap">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: safe center;
    gap: 6px;
    padding: var(--space-5);
    text-align: center;
  }
  .icon {
    display: grid;
    flex: none;
    place-items: center;
    width: 48px;
    height: 48px;
    margin-bottom: var(--space-2);
    border: 1px solid var(--border);
    border-radius: 12px;
    background: var(--bg-subtle);
    color: var(--text-muted);
  }
  p {
    max-width: 380px;
    overflow-wrap: anywhere;
    text-wrap: balance;
  }
  .actions {
    justify-content: center;
    margin-top: var(--space-3);
  }
</style>
