<!-- @component Queues files that are dropped or pasted anywhere, unless something inside took them first. -->
<script lang="ts">
  import ArrowDownToLine from '@lucide/svelte/icons/arrow-down-to-line';
  import { onMount } from 'svelte';
  import { app } from '../app.svelte';
  import { call, on, pathOf } from '../bridge';
  import { tellCopied } from '../links/copy';
  import { queue } from '../queue/queue.svelte';
  import { t } from '../ui/i18n.svelte';
  import { isTextField } from '../ui/keyboard';
  import { notices } from '../ui/notices.svelte';

  let hovering = $state(false);
  /** Entering a child fires before leaving its parent, so only a count tells when the drag left the window. */
  let depth = 0;

  function isOurs(event: DragEvent): boolean {
    return !event.defaultPrevented && notices.dialogs.length === 0 && !!event.dataTransfer?.types.includes('Files');
  }

  function ondragover(event: DragEvent): void {
    hovering = isOurs(event);
    if (!hovering || !event.dataTransfer) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
  }

  function endDrag(): void {
    depth = 0;
    hovering = false;
  }

  /** A filter would hide what has just arrived. */
  function showQueue(): void {
    app.go({ name: 'queue' });
    queue.showAll();
  }

  async function add(carried: DataTransfer | null, withoutPaths: () => unknown): Promise<void> {
    const paths = [...(carried?.files ?? [])].map(pathOf).filter(Boolean);
    if (paths.length === 0) return void (await withoutPaths());
    showQueue();
    await call('queue.add', { paths });
  }

  function ondrop(event: DragEvent): void {
    if (!isOurs(event)) return;
    event.preventDefault();
    void add(event.dataTransfer, () => app.toast(t('window.drop.notOnDisk')));
  }

  async function pastePicture(): Promise<void> {
    if (await call('clipboard.paste')) showQueue();
    else app.toast(t('window.paste.nothing'));
  }

  function onpaste(event: ClipboardEvent): void {
    if (!isTextField(document.activeElement) && notices.dialogs.length === 0)
      void add(event.clipboardData, pastePicture);
  }

  onMount(() => on('links.copied', tellCopied));
</script>

<svelte:window
  ondragentercapture={() => depth++}
  ondragleavecapture={() => --depth <= 0 && endDrag()}
  ondropcapture={endDrag}
  {ondragover}
  {ondrop}
  {onpaste}
/>

{#if hovering}
  <div class="overlay">
    <p><ArrowDownToLine size={16} />{t(app.settings.startOnDrop ? 'window.drop.upload' : 'window.drop.add')}</p>
  </div>
{/if}

<style>
  .overlay {
    position: fixed;
    inset: 6px;
    z-index: 10;
    display: grid;
    place-items: end center;
    padding-bottom: 12vh;
    border: 2px solid var(--accent);
    border-radius: var(--radius-lg);
    background: color-mix(in srgb, var(--accent) 10%, transparent);
    pointer-events: none;
  }
  p {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: 10px 18px;
    border-radius: 20px;
    background: var(--accent);
    box-shadow: var(--shadow);
    color: var(--on-accent);
    font-weight: 500;
  }
</style>
