<script lang="ts">
  import type { ProviderId } from '../../electron/model/providers';
  import { exampleAccount } from '../options/editor';
  import OptionsForm from '../options/OptionsForm.svelte';
  import { t } from '../ui/i18n.svelte';
  import Section from '../ui/Section.svelte';
  import type { AccountForm } from './form.svelte';

  const { form }: { form: AccountForm } = $props();
  const { draft, provider } = $derived(form);
  const count = $derived(Object.keys(draft.defaults).length);
  const account = $derived(provider && exampleAccount(provider.id as ProviderId));
</script>

{#if account && draft.access !== 'pass'}
  <Section
    title={t('accountForm.defaults')}
    summary={count > 0 ? t('accountForm.defaults.count', { count }) : undefined}
  >
    <p class="muted">{t('accountForm.defaults.help')}</p>
    <OptionsForm {account} options={draft.defaults} onchange={(options) => (draft.defaults = options)} />
  </Section>
{/if}
