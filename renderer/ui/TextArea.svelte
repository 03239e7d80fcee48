<script lang="ts">
  import type { HTMLTextareaAttributes } from 'svelte/elements';
  import { fieldAttributes } from './field';

  interface Props extends HTMLTextareaAttributes {
    value?: string;
    mono?: boolean;
    /** Called on leaving the field, if the text changed. */
    oncommit?(value: string): void;
  }

  let { value = $bindable(), mono, oncommit, ...rest }: Props = $props();
  const field = fieldAttributes();
</script>

<textarea
  rows="4"
  spellcheck="false"
  onchange={(event) => oncommit?.(event.currentTarget.value)}
  {...field()}
  {...rest}
  class={['control', { mono }, rest.class]}
  bind:value></textarea>

<style>
  textarea {
    height: auto;
    padding-block: 6px;
    resize: vertical;
  }
</style>
