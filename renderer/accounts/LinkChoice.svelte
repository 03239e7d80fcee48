<!-- @component For an AWS profile whose keys can be either copied or linked. -->
<script lang="ts">
  import Checkbox from '../ui/Checkbox.svelte';
  import { t } from '../ui/i18n.svelte';
  import type { AccountForm } from './form.svelte';

  const { form }: { form: AccountForm } = $props();
  const { draft, basis } = $derived(form);
</script>

{#if basis.link && basis.hasSecret}
  <Checkbox
    label={t('accountForm.link', { profile: basis.link.profile })}
    checked={draft.access === 'linked'}
    onchange={(linked) => (draft.access = linked ? 'linked' : 'keys')}
  />
{/if}
