<!-- @component The selected rows' options, or a finished row's receipt. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { onMount, untrack } from 'svelte';
  import { hasLink } from '../../electron/model/links';
  import { isFinished, type Rows } from '../../electron/model/queue';
  import { STATUSES } from '../../electron/model/receipt';
  import { call, on } from '../bridge';
  import { pathFact } from '../history/receipt-facts';
  import ReceiptView from '../history/ReceiptView.svelte';
  import CopyLinks from '../links/CopyLinks.svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Facts from '../ui/Facts.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import { bytes, t } from '../ui/i18n.svelte';
  import { commitDrafts } from './drafts';
  import { library } from './library.svelte';
  import RowsEditor from './RowsEditor.svelte';
  import { SelectedRows } from './selected-rows.svelte';

  const { rows }: { rows: Rows } = $props();
  let wanted = $state.raw<SelectedRows>();
  /** The last selection stays on screen, disabled, until the next has loaded: the panel does not flicker. */
  let shown = $state.raw<SelectedRows>();
  let top = $state<HTMLElement>();
  const summary = $derived(shown?.summary);
  const only = $derived(summary?.count === 1 ? summary.first : undefined);

  function select(next: Rows): void {
    if (wanted?.is(next)) return;
    commitDrafts();
    wanted?.close();
    wanted = new SelectedRows(next === 'all' ? next : [...next]);
    void wanted.refresh();
  }

  $effect(() => {
    const next = rows;
    untrack(() => select(next));
  });
  $effect(() => {
    if (wanted?.summary) shown = wanted;
  });

  // Moving among waiting files keeps the scroll position, to compare a field. A failure or a receipt starts at the top.
  const showsReceipt = $derived(summary?.editable === 0);
  $effect(() => {
    if (shown && (showsReceipt || untrack(() => only?.failure))) top?.scrollIntoView();
  });

  onMount(() => {
    void library.load();
    const changes = ['queue.changed', 'accounts.changed', 'settings.changed'] as const;
    const stops = changes.map((event) => on(event, () => void wanted?.refresh()));
    return () => {
      wanted?.close();
      for (const stop of stops) stop();
    };
  });
</script>

<svelte:window onbeforeunload={commitDrafts} />

<div bind:this={top}></div>
{#if wanted?.failure}
  <div class="body"><FailureNote failure={wanted.failure} /></div>
{/if}
{#if shown && summary && summary.count > 0}
  <div class="toolbar">
    <h2 class="grow truncate" title={only?.path}>
      {only ? only.name.split('/').at(-1) : t('panel.files', { count: summary.count })}
    </h2>
    <span class="muted small">{bytes(summary.bytes)}</span>
  </div>
  {#if summary.editable > 0}
    <fieldset class="body stack" disabled={shown !== wanted}>
      {#key shown}<RowsEditor selected={shown} />{/key}
    </fieldset>
  {:else if only}
    {@const status = STATUSES.find((each) => each === only.state)}
    <div class="body stack">
      {#if hasLink(only.state)}<CopyLinks source={{ rows }} />{/if}
      {#if only.kind !== 'upload'}
        <Facts
          facts={[
            { label: t('history.bucket'), value: only.destination?.bucket },
            { label: t('history.key'), value: only.key },
            pathFact(only),
          ]}
        />
      {/if}
      {#if only.state === 'downloaded'}
        <div class="inline">
          <Button onclick={() => call('app.showInFolder', { path: only.path })}>{t('grid.showInFolder')}</Button>
        </div>
      {/if}
      {#if status}<ReceiptView
          place={only.destination && { ...only.destination, key: only.key }}
          source={{ rows }}
          outcome={{ ...only, status }}
          options={only.options.values}
        />{/if}
    </div>
  {:else if summary.first && isFinished(summary.first)}
    <EmptyState icon={CircleCheck} title={t('panel.allFinished')} text={t('panel.allFinished.text')}>
      <CopyLinks source={{ rows }} count={summary.count} />
    </EmptyState>
  {/if}
{/if}

<style>
  .toolbar {
    position: sticky;
    top: 0;
    z-index: 1;
    flex-wrap: nowrap;
    padding-inline: var(--space-4);
    background: var(--bg);
  }
  h2 {
    font-size: var(--text-md);
  }
  .body {
    flex: none;
    padding: var(--space-3) var(--space-4);
  }
  /* The heading must not cover a field that the keyboard has moved to. */
  .body :global(:is(input, select, button)) {
    scroll-margin-top: calc(var(--bar-height) + var(--space-5));
  }
  /* A quick change of selection should not show as a blink. */
  fieldset:disabled :global(:disabled) {
    transition: opacity 0.1s 0.25s;
  }
</style>
