<!-- @component Shows the dialog that was asked for, and renames the chosen entry on F2. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { ChangeRequest } from '../../../electron/model/ipc/changes';
  import { notices } from '../../ui/notices.svelte';
  import type { Bucket } from '../places';
  import { asked, chosenOf, startChange, type Entry } from './changes.svelte';
  import CopyDialog from './CopyDialog.svelte';
  import EditDialog from './EditDialog.svelte';

  const { place, entries, onchange }: { place: Bucket; entries: Entry[]; onchange(): void } = $props();
  const onclose = (): void => void (asked.dialog = undefined);

  async function start(request: ChangeRequest): Promise<void> {
    const { ended } = await startChange($state.snapshot(request));
    void ended.then(onchange);
  }

  function onkeydown({ key }: KeyboardEvent): void {
    if (key === 'F2' && entries.length === 1 && notices.dialogs.length === 0)
      asked.dialog = { action: 'rename', chosen: chosenOf(place, entries) };
  }

  onDestroy(onclose);
</script>

<svelte:window {onkeydown} />

{#if asked.dialog}
  {@const { action, chosen } = $state.snapshot(asked.dialog)}
  {#if action === 'edit'}
    <EditDialog {chosen} {start} {onclose} />
  {:else}
    <CopyDialog {action} {chosen} {start} {onclose} />
  {/if}
{/if}
