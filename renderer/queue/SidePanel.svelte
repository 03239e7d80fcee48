<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import X from '@lucide/svelte/icons/x';
  import OptionsPanel from '../options/OptionsPanel.svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { t } from '../ui/i18n.svelte';
  import { panel } from './panel.svelte';
  import { queue } from './queue.svelte';

  let aside: HTMLElement;

  function leave(): void {
    if (panel.covers) panel.toggle(false);
    document.querySelector<HTMLElement>('[role=grid]')?.focus();
  }

  function leaveOnEscape(event: KeyboardEvent): void {
    const target = event.target as Element;
    const isOurs = aside.contains(target) && !target.closest('dialog, [popover]') && !event.defaultPrevented;
    if (event.key === 'Escape' && isOurs) leave();
  }

  /** The focus must never be hidden beneath the panel. */
  function uncover({ target }: FocusEvent): void {
    if (panel.covers && !aside.contains(target as Node)) panel.toggle(false);
  }

  async function selectAll(): Promise<void> {
    await queue.selection.selectAll();
    aside.focus();
  }
</script>

<svelte:window onkeydown={leaveOnEscape} onfocusin={uncover} />

<aside bind:this={aside} id="panel" class={{ covers: panel.covers }} tabindex="-1" aria-label={t('grid.panel')}>
  {#if panel.covers}<Button variant="ghost" icon={X} onclick={leave}>{t('ui.close')}</Button>{/if}
  {#if queue.selection.size > 0}
    <OptionsPanel rows={queue.selected} />
  {:else}
    <EmptyState icon={SlidersHorizontal} title={t('grid.panel.title')} text={t('grid.panel.text')}>
      <Button onclick={selectAll}>{t('grid.selectAll')}</Button>
    </EmptyState>
  {/if}
</aside>

<style>
  aside {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    width: clamp(300px, 26vw, 380px);
    overflow-y: auto;
    border-left: 1px solid var(--border);
    outline-offset: -2px;
    background: var(--bg);
  }
  .covers {
    position: fixed;
    inset: 0 0 0 auto;
    z-index: 5;
    width: min(380px, 100%);
    box-shadow: var(--shadow);

    > :global(button:first-child) {
      align-self: end;
      margin: var(--space-1) var(--space-1) 0;
    }
  }
</style>
