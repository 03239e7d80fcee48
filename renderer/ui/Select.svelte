<script lang="ts" generics="Value extends string">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { HTMLSelectAttributes } from 'svelte/elements';
  import { fieldAttributes } from './field';
  import type { Choice } from './types';

  interface Props extends Omit<HTMLSelectAttributes, 'onchange'> {
    value?: Value;
    options: readonly Choice<Value>[];
    /** Shown while `value` is none of the options, such as "Mixed". */
    placeholder?: string;
    onchange?(value: Value): void;
  }

  let { value = $bindable(), options, placeholder, onchange, ...rest }: Props = $props();
  const field = fieldAttributes();
  const chosen = $derived(options.some((option) => option.value === value));
  const NONE = '\n';

  function choose(next: string): void {
    value = next as Value;
    onchange?.(next as Value);
  }
</script>

<div class="dropdown">
  <select
    {...field()}
    {...rest}
    class={['control', { muted: !chosen }]}
    value={chosen ? value : NONE}
    onchange={(event) => choose(event.currentTarget.value)}
  >
    {#if !chosen}<option value={NONE} disabled>{placeholder}</option>{/if}
    {#each options as option (option.value)}
      <option value={option.value}>{option.label}</option>
    {/each}
  </select>
  <ChevronDown size={14} />
</div>

<style>
  select {
    appearance: none;
  }
  option:enabled {
    color: var(--text);
  }
</style>
