<!-- @component Asks before acting on several items, then says which of them were refused. -->
<script lang="ts" generics="Item extends { key: string }">
  import { onDestroy, type Snippet } from 'svelte';
  import type { Refused } from '../../electron/model/buckets';
  import type { MessageId } from '../../electron/model/messages';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import { t } from '../ui/i18n.svelte';
  import RefusedDialog from './RefusedDialog.svelte';

  interface Props {
    title: string;
    confirmLabel: string;
    danger: boolean;
    refusedTitle: MessageId;
    items: Item[];
    act(items: Item[], signal: AbortSignal): Promise<Refused[]>;
    /** Called with the items that went through, if any did. */
    ondone(items: Item[]): void;
    onclose(): void;
    children: Snippet;
  }

  const { title, confirmLabel, danger, refusedTitle, items, act, ondone, onclose, children }: Props = $props();
  let refused = $state.raw<Refused[]>([]);
  const closing = new AbortController();

  onDestroy(() => closing.abort());

  async function confirm(): Promise<boolean> {
    // Cancel stays possible, and takes the props away, while the store is at work.
    const [report, all] = [ondone, items];
    refused = await act(all, closing.signal);
    const places = new Set(refused.map(({ index }) => index));
    const done = all.filter((_item, index) => !places.has(index));
    if (done.length > 0) report(done);
    return refused.length === 0;
  }
</script>

{#if refused.length > 0}
  <RefusedDialog title={t(refusedTitle, { count: refused.length })} {refused} {onclose} />
{:else}
  <ActionDialog {title} {confirmLabel} {danger} disabled={items.length === 0} onconfirm={confirm} {onclose}>
    {@render children()}
  </ActionDialog>
{/if}
