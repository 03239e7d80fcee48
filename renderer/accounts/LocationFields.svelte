<!-- @component The provider, and only those facts about its address that this provider needs. -->
<script lang="ts">
  import Combobox from '../ui/Combobox.svelte';
  import Field from '../ui/Field.svelte';
  import { i18n, t } from '../ui/i18n.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import EndpointField from './EndpointField.svelte';
  import EndpointKindField from './EndpointKindField.svelte';
  import type { AccountForm } from './form.svelte';
  import ProviderField from './ProviderField.svelte';

  const { form }: { form: AccountForm } = $props();
  const { draft, provider } = $derived(form);
  const regions = $derived(provider?.regions.map(({ id, name }) => ({ value: id, label: name[i18n.language] })) ?? []);
</script>

<div class="columns">
  <ProviderField {form} />
  {#if provider && (provider.defaultRegion !== 'auto' || form.errorAt('region'))}
    <Field
      label={t('accountForm.region')}
      note={provider.hosts.public
        ? regions.find(({ value }) => value === draft.region)?.label
        : t('accountForm.optional')}
      error={form.errorAt('region')}
    >
      {#if regions.length > 0}
        <Combobox
          bind:value={draft.region}
          options={regions}
          oncommit={(region) => form.chooseRegion(region)}
          placeholder={provider.defaultRegion}
        />
      {:else}
        <TextInput bind:value={draft.region} placeholder={provider.defaultRegion} />
      {/if}
    </Field>
  {/if}
</div>
{#if provider?.customDomains}<EndpointKindField {form} {provider} />{/if}
{#if form.asksForEndpoint}<EndpointField {form} />{/if}
