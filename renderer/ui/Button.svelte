<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import Spinner from './Spinner.svelte';
  import type { Icon } from './types';

  interface Props extends HTMLButtonAttributes {
    variant?: 'default' | 'primary' | 'danger' | 'ghost';
    size?: 'small' | 'medium' | 'large';
    icon?: Icon;
    /** Shows a spinner and ignores clicks, but keeps the focus. */
    busy?: boolean;
  }

  const { variant = 'default', size = 'medium', icon: Glyph, busy, onclick, children, ...rest }: Props = $props();
</script>

<button
  type="button"
  {...rest}
  class={[variant, size, rest.class]}
  aria-busy={busy}
  onclick={(event) => (busy ? event.preventDefault() : onclick?.(event))}
>
  {#if busy}<Spinner />{:else if Glyph}<Glyph size={14} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control-height);
    padding: 0 10px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background-color: var(--bg-raised);
    box-shadow: var(--shadow-control);
    color: var(--text);
    font-weight: 500;
    white-space: nowrap;

    &:hover:enabled {
      background-image: linear-gradient(var(--bg-hover), var(--bg-hover));
    }
    &:disabled {
      opacity: 0.5;
    }
  }
  .primary,
  .danger {
    border-color: transparent;
    background-color: var(--accent);
    color: var(--on-accent);

    &:hover:enabled {
      background-image: linear-gradient(rgb(0 0 0 / 10%), rgb(0 0 0 / 10%));
    }
  }
  .danger {
    background-color: #c62f37;
  }
  .ghost {
    padding: 0 var(--space-2);
    border-color: transparent;
    background-color: transparent;
    box-shadow: none;
  }
  .small {
    height: 24px;
    padding: 0 var(--space-2);
  }
  .large {
    height: 36px;
    padding: 0 var(--space-4);
  }
</style>
