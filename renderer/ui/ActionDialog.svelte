<!-- @component Cancel and one action. Unless it is a form, the focus starts on Cancel, so that a stray Enter destroys nothing. -->
<script lang="ts">
  import { onDestroy, type Snippet } from 'svelte';
  import { failureOf, type Failure } from '../../electron/model/failure';
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import FailureNote from './FailureNote.svelte';
  import { t } from './i18n.svelte';

  interface Props {
    title: string;
    confirmLabel: string;
    /** For where "Cancel" could be taken for the action itself. */
    declineLabel?: string;
    /** The focus starts in a field, and Enter there confirms. */
    isForm?: boolean;
    width?: number;
    danger?: boolean;
    /** There is nothing to confirm yet. */
    disabled?: boolean;
    /** Awaited. The dialog then closes, unless this answers false or throws a failure to show. */
    onconfirm(): unknown;
    onclose(): void;
    children: Snippet;
    /** Stands opposite the buttons. */
    aside?: Snippet;
  }
  const { title, confirmLabel, declineLabel, isForm, width, danger, disabled, children, aside, ...events }: Props =
    $props();

  let busy = $state(false);
  let failure = $state.raw<Failure>();
  let isClosed = false;

  onDestroy(() => (isClosed = true));

  async function confirm(): Promise<void> {
    if (busy || disabled) return;
    [busy, failure] = [true, undefined];
    try {
      if ((await events.onconfirm()) !== false && !isClosed) events.onclose();
    } catch (error) {
      failure = failureOf(error);
    }
    busy = false;
  }
</script>

<Dialog {title} width={width ?? (isForm ? 480 : 420)} onclose={events.onclose} onsubmit={isForm ? confirm : undefined}>
  {@render children()}
  {#if failure}<FailureNote {failure} scrollsIntoView />{/if}
  {#snippet footer()}
    {#if aside}<div class="grow">{@render aside()}</div>{/if}
    <Button data-autofocus={!isForm || undefined} onclick={() => events.onclose()}>
      {declineLabel ?? t('ui.cancel')}
    </Button>
    <Button
      type={isForm ? 'submit' : 'button'}
      variant={danger ? 'danger' : 'primary'}
      {busy}
      {disabled}
      onclick={isForm ? undefined : confirm}
    >
      {confirmLabel}
    </Button>
  {/snippet}
</Dialog>
