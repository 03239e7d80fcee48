<!-- @component What some key files hold, to choose from. -->
<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import ImportEntry from './ImportEntry.svelte';
  import type { Importing } from './importing.svelte';
  import SaveFailure from './SaveFailure.svelte';

  interface Props {
    importing: Importing;
    onadd(): void;
    onback(): void;
    onclose(): void;
  }

  const { importing, onadd, onback, onclose }: Props = $props();
  const files = $derived([
    ...new Set([...importing.rows.map(({ candidate }) => candidate), ...importing.unusable].map(({ file }) => file)),
  ]);

  function addToMemory(): void {
    importing.keepInMemory();
    onadd();
  }
</script>

<Dialog title={t('accountForm.import.title')} width={580} {onclose} onsubmit={onadd}>
  {#each files as file (file)}
    <section>
      <h3 class="muted small selectable">{file}</h3>
      <ul>
        {#each importing.rows.filter(({ candidate }) => candidate.file === file) as row (row)}
          <li><ImportEntry {row} /></li>
        {/each}
        {#each importing.unusable.filter((entry) => entry.file === file) as { name, reason }, index (index)}
          <li class="unusable muted">
            <Ban size={14} />
            <div class="selectable">
              <p>{name ? `${name} · ` : ''}{t('accountForm.import.unusable')}</p>
              <p class="small">{tell(reason)}</p>
            </div>
          </li>
        {/each}
      </ul>
    </section>
  {/each}
  {#if importing.failure}<SaveFailure failure={importing.failure} onmemory={addToMemory} />{/if}

  {#snippet footer()}
    <Button onclick={onback}>{t('accountForm.back')}</Button>
    <Button type="submit" variant="primary" busy={importing.busy} disabled={importing.chosen.length === 0}>
      {t('accountForm.import.add', { count: importing.chosen.length })}
    </Button>
  {/snippet}
</Dialog>

<style>
  h3 {
    margin-bottom: var(--space-1);
    font-weight: 400;
  }
  ul {
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
  }
  li {
    padding: 10px var(--space-3);

    & + & {
      border-top: 1px solid var(--border);
    }
  }
  .unusable {
    display: flex;
    gap: var(--space-2);

    :global(svg) {
      margin-top: 2px;
    }
  }
</style>
