<!-- @component A setting's name and help, with its control opposite. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import ErrorText from '../ui/ErrorText.svelte';
  import { provideField } from '../ui/field';

  const { label, help, error, children }: { label: string; help?: string; error?: string; children?: Snippet } =
    $props();
  const id = $props.id();

  provideField(() => ({ id, 'aria-describedby': help && `${id}-help` }));
</script>

<div class="row">
  <div class="words">
    <label for={id}>{label}</label>
    {#if help}<p id="{id}-help" class="muted small selectable">{help}</p>{/if}
    <ErrorText text={error} />
  </div>
  {#if children}<div class="value">{@render children()}</div>{/if}
</div>

<style>
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2) var(--space-5);
    padding: var(--space-3) 0;

    &:not(:first-child) {
      border-top: 1px solid var(--border);
    }
  }
  .words {
    flex: 1 1 220px;
    min-width: 0;
  }
  label {
    font-weight: 500;
  }
  .value {
    display: grid;
    width: 220px;

    > :global(button) {
      justify-self: end;
    }
  }
</style>
