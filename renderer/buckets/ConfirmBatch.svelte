<!-- @component Asks before acting on several items, then says which of them were refused. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import type { Refused } from '../../electron/model/buckets';
  import type { MessageId } from '../../electron/model/messages';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import { t } from '../ui/i18n.svelte';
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

  async function confirm(): Promise<void> {
    // The dialog may be closed, and its props gone, before the store has answered.
    const [asked, report] = [items, ondone];
    refused = await act(asked);
    const places = new Set(refused.map(({ index }) => index));
    if (places.size < asked.length) report(asked.filter((_item, index) => !places.has(index)));
  }
</script>

{#if refused.length > 0}
  <RefusedDialog title={t(refusedTitle, { count: refused.length })} {refused} {onclose} />
{:else}
  <ConfirmDialog {title} {confirmLabel} {danger} onconfirm={confirm} onclose={() => refused.length === 0 && onclose()}>
    {@render children()}
  </ConfirmDialog>
{/if}
