<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from '../ui/types';

  interface Props extends HTMLButtonAttributes {
    icon: Icon;
    label: string;
    current?: boolean;
    quiet?: boolean;
  }

  const { icon: Glyph, label, current, quiet, children, ...rest }: Props = $props();
</script>

<button type="button" class={{ quiet }} aria-current={current ? 'page' : undefined} title={label} {...rest}>
  <Glyph size={16} strokeWidth={1.8} />
  <span class="words"><span class="grow truncate">{label}</span> {@render children?.()}</span>
</button>

<style>
  button {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: 30px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    outline-offset: -2px;
    text-align: start;

    > :global(svg) {
      color: var(--text-muted);
    }
    &:hover {
      background: var(--bg-hover);
    }
    &[aria-current] {
      background: color-mix(in srgb, var(--text) 8%, transparent);
      font-weight: 600;

      > :global(svg) {
        color: var(--accent-text);
      }
    }
  }
  .quiet {
    color: var(--text-muted);
  }
  .words {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 6px;
    min-width: 0;
  }
  @media (width < 760px) {
    .words {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }
</style>
