<script lang="ts">
  import type { Snippet } from 'svelte';
  import RowIcon from './RowIcon.svelte';
  import type { Icon, Tone } from './types';

  interface Props {
    tone?: Tone;
    icon?: Icon;
    title?: string;
    children: Snippet;
  }

  const { tone = 'neutral', icon, title, children }: Props = $props();
</script>

<span class="badge" data-tone={tone} {title}>
  {#if icon}<RowIcon {icon} size={11} />{/if}
  <span class="truncate">{@render children()}</span>
</span>

<style>
  .badge {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 3px;
    max-width: 100%;
    height: 18px;
    padding: 0 6px;
    border-radius: 4px;
    background: var(--tone-soft);
    color: var(--tone);
    font-size: 11px;
    font-weight: 500;
  }
</style>
