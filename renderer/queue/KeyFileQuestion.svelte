<!-- @component Asks about the selected file, if its name says that it holds keys. -->
<script lang="ts">
  import KeyRound from '@lucide/svelte/icons/key-round';
  import { call } from '../bridge';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import { t } from '../ui/i18n.svelte';
  import { queue } from './queue.svelte';

  const row = $derived(queue.rows.at(queue.selection.cursor));
</script>

{#if row?.state === 'ready' && row.looksSecret && queue.selection.has(row.id)}
  <div class="question">
    <Banner tone="warning" icon={KeyRound} title={t('grid.secret.title', { name: row.name })}>
      <p>{t('grid.secret.text')}</p>
      {#snippet actions()}
        <Button onclick={() => queue.remove([row.id])}>{t('grid.action.remove')}</Button>
        <Button onclick={() => call('queue.allowSecret', { rows: [row.id] })}>{t('grid.secret.allow')}</Button>
      {/snippet}
    </Banner>
  </div>
{/if}

<style>
  .question {
    padding: var(--space-2) var(--space-3);
  }
</style>
