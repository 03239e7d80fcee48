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
  [role='switch'] {
    width: 28px;
    height: 16px;
    border-radius: 8px;
    background: radial-gradient(circle, #fff 5.5px, transparent 6.5px) left / 16px 16px no-repeat
      light-dark(#8d919d, #5d616d);
    appearance: none;
    transition: background-position 0.12s;

    &:checked {
      background-color: var(--accent);
      background-position: right;
    }
  }
  @media (forced-colors: active) {
    [role='switch'] {
      appearance: auto;
    }
  }
</style>
