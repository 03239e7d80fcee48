<!-- @component Asks before acting on several items, then says which of them were refused. -->
<script lang="ts" generics="Item extends { key: string }">
  import { onDestroy, type Snippet } from 'svelte';
  import type { Refused } from '../../electron/model/buckets';
  import type { MessageId } from '../../electron/model/messages';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import { t } from '../ui/i18n.svelte';
  import { runBatch } from './batch';
  import RefusedDialog from './RefusedDialog.svelte';

  interface Props {
    title: string;
    confirmLabel: string;
    danger: boolean;
    refusedTitle: MessageId;
    items: Item[];
    act(items: Item[]): Promise<Refused[]>;
    /** Called with the items that went through, if any did. */
    ondone(items: Item[]): void;
    onclose(): void;
    children: Snippet;
  }

  const { title, confirmLabel, danger, refusedTitle, items, act, ondone, onclose, children }: Props = $props();
  let refused = $state.raw<Refused[]>([]);
  let progress = $state<number>();
  let isClosed = false;

  onDestroy(() => (isClosed = true));

  async function confirm(): Promise<void> {
    // Cancel stays possible, and takes the props away, while the store is at work.
    const report = ondone;
    const result = await runBatch(items, act, (done) => {
      progress = done;
      return !isClosed;
    });
    refused = result.refused;
    if (result.done.length > 0) report(result.done);
  }

  function close(): void {
    if (refused.length === 0 && !isClosed) onclose();
  }
</script>

{#if refused.length > 0}
  <RefusedDialog title={t(refusedTitle, { count: refused.length })} {refused} {onclose} />
{:else}
  <ConfirmDialog {title} {confirmLabel} {danger} onconfirm={confirm} onclose={close}>
    {@render children()}
    {#if progress}<p class="muted">{t('history.progress', { count: progress })}</p>{/if}
  </ConfirmDialog>
{/if}
