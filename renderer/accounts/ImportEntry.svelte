<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import Pencil from '@lucide/svelte/icons/pencil';
  import { isPlainHttp, resolveLocation } from '../../electron/model/accounts/location';
  import Badge from '../ui/Badge.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import type { ImportRow } from './importing.svelte';
  import LinkChoice from './LinkChoice.svelte';

  const { row }: { row: ImportRow } = $props();
  const { form, candidate } = $derived(row);
  const { draft } = $derived(form);
  const location = $derived(resolveLocation(draft).location);
  const facts = $derived([form.provider?.name, location?.endpoint ?? location?.region, draft.accessKeyId]);
</script>

<div class="head">
  <div class="grow">
    <Checkbox label={draft.name} help={facts.filter(Boolean).join(' · ')} bind:checked={row.chosen} />
  </div>
  {#if draft.access === 'linked'}<Badge icon={Link}>{t('accountForm.import.linked')}</Badge>{/if}
  {#if draft.id}
    <Badge title={t('accountForm.import.known.help')}>{t('accountForm.import.known')}</Badge>
  {:else if form.problems.length > 0}
    <Badge tone="warning" icon={Pencil}>{t('accountForm.import.needs')}</Badge>
  {/if}
</div>
<div class="more small">
  {#each candidate.notes as note (note.id)}<p class="muted">{tell(note)}</p>{/each}
  {#if location && isPlainHttp(location)}<p class="warning">{t('account.plainHttp')}</p>{/if}
  {#if row.chosen}<LinkChoice {form} />{/if}
</div>

<style>
  .head {
    display: flex;
    align-items: start;
    gap: var(--space-1);
    overflow-wrap: anywhere;
  }
  .more {
    padding-left: 22px;

    > :global(*) {
      margin-top: var(--space-1);
    }
  }
  .warning {
    color: var(--warning);
  }
</style>
