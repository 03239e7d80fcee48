<!-- @component A screen's filter box. The Find menu command focuses it. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { focusList } from './keyboard';

  interface Props extends HTMLInputAttributes {
    label: string;
    value?: string;
  }

  let { label, value = $bindable(), ...rest }: Props = $props();

  function onkeydown(event: KeyboardEvent): void {
    if (['ArrowDown', 'Enter'].includes(event.key) && !event.isComposing && focusList()) event.preventDefault();
  }
</script>

<div class="search">
  <Search size={14} />
  <input
    class="control"
    type="search"
    spellcheck="false"
    aria-label={label}
    placeholder={label}
    {onkeydown}
    {...rest}
    bind:value
  />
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
