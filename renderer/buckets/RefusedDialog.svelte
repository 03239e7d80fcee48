<!-- @component Which items of a batch were refused, and why. -->
<script lang="ts">
  import type { Refused } from '../../electron/model/buckets';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import { t } from '../ui/i18n.svelte';

  const { title, refused, onclose }: { title: string; refused: Refused[]; onclose(): void } = $props();
  const MOST_SHOWN = 20;
</script>

<Dialog {title} {onclose}>
  {#each refused.slice(0, MOST_SHOWN) as { index, key, failure } (index)}<FailureNote title={key} {failure} />{/each}
  {#if refused.length > MOST_SHOWN}<p class="muted">{t('bucket.more', { count: refused.length - MOST_SHOWN })}</p>{/if}
  {#snippet footer()}<Button data-autofocus onclick={onclose}>{t('ui.close')}</Button>{/snippet}
</Dialog>
