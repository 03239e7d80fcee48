<!-- @component A label, help and error around ONE control, which finds them by itself. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import ErrorText from './ErrorText.svelte';
  import { provideField } from './field';

  interface Props {
    label: string;
    help?: string;
    error?: string;
    /** Stands opposite the label: where the value came from, or "optional". */
    note?: string;
    children: Snippet;
  }

  const { label, help, error, note, children }: Props = $props();
  const id = $props.id();

  provideField(() => ({ id, 'aria-describedby': `${id}-about ${id}-note`, 'aria-invalid': error ? true : undefined }));
</script>

<div class="field">
  <div class="head">
    <label for={id}>{label}</label>
    <span id="{id}-note" class="muted truncate" title={note}>{note}</span>
  </div>
  {@render children()}
  <div id="{id}-about" class="about" hidden={!error && !help}>
    <ErrorText text={error} />
    {#if help}<p class="muted">{help}</p>{/if}
  </div>
</div>

<style>
  .field {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }
  .head {
    display: flex;
    justify-content: space-between;
    gap: var(--space-2);
    font-size: var(--text-sm);
  }
  label {
    flex: none;
    max-width: 100%;
    font-weight: 500;
  }
  .about {
    font-size: var(--text-sm);
    overflow-wrap: anywhere;
  }
</style>
