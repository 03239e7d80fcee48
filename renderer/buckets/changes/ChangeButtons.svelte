<!-- @component The ways to change the chosen objects and folders. -->
<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import { menuEntries } from '../../ui/menu';
  import type { Bucket } from '../places';
  import { changeActions, type Entry } from './changes.svelte';

  const { place, entries }: { place: Bucket; entries: Entry[] } = $props();
</script>

<div class="buttons">
  {#each menuEntries(changeActions(place, entries)) as { label, run } (label)}
    <Button onclick={run}>{label}</Button>
  {/each}
</div>

<style>
  .buttons {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2);
  }
</style>
