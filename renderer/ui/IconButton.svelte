<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import RowIcon from './RowIcon.svelte';
  import type { Icon } from './types';

  interface Props extends HTMLButtonAttributes {
    icon: Icon;
    label: string;
    size?: 'small' | 'medium';
  }

  const { icon, label, size = 'medium', ...rest }: Props = $props();
</script>

<button type="button" aria-label={label} title={label} {...rest} class={[size, rest.class]}>
  <RowIcon {icon} size={size === 'small' ? 14 : 16} />
</button>

<style>
  button {
    display: inline-grid;
    flex: none;
    place-items: center;
    width: var(--control-height);
    height: var(--control-height);
    border-radius: var(--radius);
    outline-offset: -2px;
    color: var(--text-muted);

    &:hover:enabled {
      background: var(--bg-hover);
      color: var(--text);
    }
    &[aria-pressed='true'] {
      color: var(--accent-text);
    }
    &:disabled {
      opacity: 0.4;
    }
  }
  .small {
    width: 24px;
    height: 24px;
  }
</style>
