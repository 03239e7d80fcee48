<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { fieldAttributes } from './field';

  interface Props extends Omit<HTMLInputAttributes, 'onchange'> {
    value?: string;
    mono?: boolean;
    /** Called on Enter or on leaving the field, if the text changed. */
    oncommit?(value: string): void;
  }

  let { value = $bindable(), mono, oncommit, oninput, ...rest }: Props = $props();
  const field = fieldAttributes();
</script>

<input
  type="text"
  spellcheck="false"
  autocomplete="off"
  {...field()}
  {...rest}
  class={['control', { mono }, rest.class]}
  value={value ?? ''}
  oninput={(event) => {
    value = event.currentTarget.value;
    oninput?.(event);
  }}
  onchange={(event) => oncommit?.(event.currentTarget.value)}
/>
