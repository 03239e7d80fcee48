<!-- @component Modal for as long as it is mounted. The focus starts on `[data-autofocus]`, or on the first field. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onMount, type Snippet } from 'svelte';
  import { t } from './i18n.svelte';
  import IconButton from './IconButton.svelte';
  import Notices from './Notices.svelte';
  import { notices } from './notices.svelte';

  interface Props {
    title: string;
    width?: number;
    onclose(): void;
    /** Called by Enter in a field, or by a button of type `submit`. */
    onsubmit?(): void;
    children: Snippet;
    footer?: Snippet;
  }

  const { title, width = 480, onclose, onsubmit, children, footer }: Props = $props();
  const id = $props.id();
  let dialog: HTMLDialogElement;

  onMount(() => {
    const opener = document.activeElement;
    dialog.showModal();
    const field = dialog.querySelector<HTMLElement>('.body :is(input, select, textarea):enabled');
    (dialog.querySelector<HTMLElement>('[data-autofocus]') ?? field)?.focus();
    notices.openDialog(id);
    return () => {
      notices.dialogs = notices.dialogs.filter((other) => other !== id);
      if (opener instanceof HTMLElement) queueMicrotask(() => opener.focus());
    };
  });
</script>

<dialog bind:this={dialog} aria-labelledby={id} style:width="{width}px" onclose={() => onclose()}>
  <form
    novalidate
    onsubmit={(event) => {
      event.preventDefault();
      event.stopPropagation();
      onsubmit?.();
    }}
  >
    <div class="head">
      <h2 {id}>{title}</h2>
      <IconButton icon={X} label={t('ui.close')} onclick={() => onclose()} />
    </div>
    <div class="body stack">{@render children()}</div>
    {#if footer}<div class="foot">{@render footer()}</div>{/if}
  </form>
  <Notices dialog={id} />
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 24px);
    max-height: none;
    padding: 0;
    overflow: clip;
    border: 1px solid var(--border);
    border-radius: 12px;
    background: var(--bg);
    box-shadow: var(--shadow);
    color: var(--text);
    font: var(--text-md) / 1.45 var(--font);
    white-space: normal;

    &::backdrop {
      background: rgb(10 11 16 / 45%);
    }
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: min(760px, 100vh - 24px);
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-3) var(--space-1) 20px;
    overflow-wrap: anywhere;
  }
  .body {
    padding: var(--space-2) 20px 20px;
    position: relative;
    overflow-y: auto;
    scroll-padding-block: var(--space-5);

    > :global(*) {
      flex-shrink: 0;
    }
  }
  .foot {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: flex-end;
    gap: var(--space-2);
    padding: var(--space-3) 20px;
    border-top: 1px solid var(--border);
    background: var(--bg-subtle);
  }
</style>
