<!-- @component A screen's filter box. The Find menu command focuses it. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends HTMLInputAttributes {
    label: string;
    value?: string;
  }

  let { label, value = $bindable(), ...rest }: Props = $props();
</script>

<div class="search">
  <Search size={14} />
  <input class="control" type="search" spellcheck="false" aria-label={label} placeholder={label} {...rest} bind:value />
</div>

<style>
  .search {
    position: relative;
    display: flex;
    flex: 0 1 240px;
    align-items: center;
    min-width: 90px;

    :global(svg) {
      position: absolute;
      left: var(--space-2);
      color: var(--text-muted);
      pointer-events: none;
    }
  }
  input {
    padding-left: 28px;
  }
</style>
