<!-- @component Text that a change of `value` cannot overwrite while it is typed, and that is committed even if the field goes away. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Combobox from '../ui/Combobox.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import { holdDraft } from './drafts';

  interface Props extends HTMLInputAttributes {
    value?: string;
    suggestions?: readonly { value: string; label?: string }[];
    oncommit(text: string): void;
  }

  const { value = '', suggestions, oncommit, ...rest }: Props = $props();
  let draft = $state<string>();
  // State reads as it was before the update while a component is torn down, so the text to commit is kept apart.
  let uncommitted: string | undefined;

  function type(text: string | undefined): void {
    draft = uncommitted = text;
  }

  function commit(): void {
    const text = uncommitted;
    uncommitted = undefined;
    if (text === undefined) return;
    if (text !== value) oncommit(text);
    draft = undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing) commit();
  }

  onMount(() => holdDraft(commit));
</script>

{#if suggestions}
  <Combobox {...rest} options={suggestions} bind:value={() => draft ?? value, type} oncommit={commit} />
{:else}
  <TextInput {...rest} bind:value={() => draft ?? value, type} onblur={commit} {onkeydown} />
{/if}
