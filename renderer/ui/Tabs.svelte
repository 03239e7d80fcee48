<!-- @component A row of tabs. The children are the chosen tab's panel. -->
<script lang="ts" generics="Value extends string">
  import type { Snippet } from 'svelte';
  import type { Choice } from './types';

  interface Props {
    label: string;
    tabs: readonly Choice<Value>[];
    value: Value;
    onchange?(value: Value): void;
    children?: Snippet;
  }

  let { label, tabs, value = $bindable(), onchange, children }: Props = $props();
  const id = $props.id();

  function choose(next: Value): void {
    value = next;
    onchange?.(next);
  }

  function onkeydown(event: KeyboardEvent, index: number): void {
    const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    const tab = target === undefined ? undefined : tabs.at(target);
    if (!tab) return;
    event.preventDefault();
    choose(tab.value);
    document.getElementById(`${id}-${tab.value}`)?.focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each tabs as tab, index (tab.value)}
    <button
      id="{id}-{tab.value}"
      type="button"
      role="tab"
      aria-selected={tab.value === value}
      tabindex={tab.value === value ? 0 : -1}
      onclick={() => choose(tab.value)}
      onkeydown={(event) => onkeydown(event, index)}
    >
      {tab.label}
    </button>
  {/each}
</div>
{#if children}
  <div class="stack" role="tabpanel" aria-labelledby="{id}-{value}">{@render children()}</div>
{/if}

<style>
  [role='tablist'] {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
  }
  button {
    height: var(--control-height);
    padding: 0 10px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;

    &:hover {
      color: var(--text);
    }
    &[aria-selected='true'] {
      border-color: var(--border-strong);
      background: var(--bg-hover);
      color: var(--text);
    }
  }
</style>
