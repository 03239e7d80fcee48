<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLInputAttributes, 'onchange'> {
    label: string;
    help?: string;
    checked?: boolean;
    onchange?(checked: boolean): void;
  }

  let { label, help, checked = $bindable(), onchange, ...rest }: Props = $props();
  const id = $props.id();
</script>

<div class="checkbox">
  <input
    {id}
    type="checkbox"
    aria-describedby={help && `${id}-help`}
    {...rest}
    {checked}
    onchange={(event) => {
      const next = event.currentTarget.checked;
      checked = next;
      onchange?.(next);
    }}
  />
  <div>
    <label for={id}>{label}</label>
    {#if help}<p id="{id}-help" class="muted small">{help}</p>{/if}
  </div>
</div>

<style>
  .checkbox {
    display: flex;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }
  input {
    flex: none;
    width: 14px;
    height: 14px;
    margin: 2px 0 0;
  }
  input:disabled + div {
    color: var(--text-muted);
  }
</style>
