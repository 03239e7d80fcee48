<!-- @component The settings that most accounts never need. -->
<script lang="ts">
  import { keepsProxyPassword } from '../../electron/model/accounts/check-draft';
  import { endpointKindsOf } from '../../electron/model/accounts/location';
  import { call } from '../bridge';
  import Button from '../ui/Button.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Section from '../ui/Section.svelte';
  import Select from '../ui/Select.svelte';
  import TextArea from '../ui/TextArea.svelte';
  import SecretInput from '../ui/SecretInput.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import EndpointField from './EndpointField.svelte';
  import EndpointKindField from './EndpointKindField.svelte';
  import type { AccountForm } from './form.svelte';

  const PROXY_KINDS = ['system', 'none', 'manual'] as const;
  const FIELDS = ['signature', 'addressing', 'proxyUrl', 'proxyUsername', 'proxyPassword', 'maxConnections'] as const;

  const { form }: { form: AccountForm } = $props();
  const { draft, basis, provider } = $derived(form);
  const hasOwnAddress = $derived(draft.access === 'pass' || draft.access === 'practice');
  const summary = $derived(
    [
      !hasOwnAddress && !form.asksForEndpoint && draft.endpoint,
      draft.signature.toUpperCase(),
      draft.proxyKind === 'manual' && draft.proxyUrl,
      draft.proxyKind === 'none' && !hasOwnAddress && t('accountForm.proxy.none'),
      draft.extraCa && t('accountForm.ca'),
    ].filter(Boolean),
  );
  let open = $state(false);

  $effect(() => {
    if (FIELDS.some((field) => form.errorAt(field)) || (!form.asksForEndpoint && form.errorAt('endpoint'))) open = true;
  });

  async function pickCertificate(): Promise<void> {
    draft.extraCa = (await call('accounts.pickCertificate')) ?? draft.extraCa;
  }
</script>

<Section title={t('accountForm.connection')} summary={summary.join(' · ')} bind:open>
  {#if provider && !hasOwnAddress}
    {#if !form.asksForEndpoint}<EndpointField {form} />{/if}
    <div class="columns">
      {#if !provider.customDomains && endpointKindsOf(provider).length > 1}<EndpointKindField {form} {provider} />{/if}
      {#if provider.signatures.length > 1 && draft.access !== 'anonymous'}
        <Field label={t('accountForm.signature')} error={form.errorAt('signature')}>
          <Select
            value={draft.signature || provider.signatures[0]}
            options={provider.signatures.map((value) => ({ value, label: value.toUpperCase() }))}
            onchange={(signature) => (draft.signature = signature)}
          />
        </Field>
      {/if}
      <Field label={t('accountForm.addressing')} error={form.errorAt('addressing')}>
        <Select
          bind:value={draft.addressing}
          options={[
            { value: '', label: t('accountForm.automatic') },
            { value: 'virtual', label: t('accountForm.addressing.virtual') },
            { value: 'path', label: t('accountForm.addressing.path') },
          ]}
        />
      </Field>
    </div>
  {/if}
  <div class="columns">
    {#if draft.access !== 'practice'}
      <Field label={t('accountForm.proxy')}>
        <Select
          bind:value={draft.proxyKind}
          options={PROXY_KINDS.map((value) => ({ value, label: t(`accountForm.proxy.${value}`) }))}
        />
      </Field>
    {/if}
    <Field label={t('accountForm.maxConnections')} error={form.errorAt('maxConnections')}>
      <TextInput inputmode="numeric" bind:value={draft.maxConnections} placeholder={t('accountForm.automatic')} />
    </Field>
  </div>
  {#if draft.proxyKind === 'manual'}
    <Field label={t('accountForm.proxyUrl')} error={form.errorAt('proxyUrl')}>
      <TextInput bind:value={draft.proxyUrl} placeholder="http://host:3128, socks5://host:1080" />
    </Field>
    <div class="columns">
      <Field
        label={t('accountForm.proxyUsername')}
        note={t('accountForm.optional')}
        error={form.errorAt('proxyUsername')}
      >
        <TextInput bind:value={draft.proxyUsername} />
      </Field>
      <Field label={t('accountForm.proxyPassword')} error={form.errorAt('proxyPassword')}>
        <SecretInput
          bind:value={draft.proxyPassword}
          placeholder={keepsProxyPassword(draft, basis) ? t('accountForm.secret.saved') : ''}
        />
      </Field>
    </div>
  {/if}
  {#if draft.access !== 'practice'}
    <Field label={t('accountForm.ca')} help={t('accountForm.ca.help')}>
      <TextArea mono rows={2} bind:value={draft.extraCa} placeholder="-----BEGIN CERTIFICATE-----" />
    </Field>
    <div><Button size="small" onclick={pickCertificate}>{t('accountForm.ca.pick')}</Button></div>
    <Checkbox label={t('accountForm.inMemory')} help={t('accountForm.inMemory.help')} bind:checked={draft.inMemory} />
  {/if}
</Section>
