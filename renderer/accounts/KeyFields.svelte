<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import { keepsSecret } from '../../electron/model/accounts/check-draft';
  import Banner from '../ui/Banner.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import SecretInput from '../ui/SecretInput.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import type { AccountForm } from './form.svelte';
  import LinkChoice from './LinkChoice.svelte';

  const { form }: { form: AccountForm } = $props();
  const { draft, basis } = $derived(form);
  const held = $derived(t(draft.ticket ? 'accountForm.secret.imported' : 'accountForm.secret.saved'));
</script>

<LinkChoice {form} />
{#if draft.access === 'linked' && basis.link}
  {@const { profile, command } = basis.link}
  <Banner icon={Link} title={t('accountForm.linked', { profile })}>{t('accountForm.link.help')}</Banner>
  {#if command !== undefined}
    <Banner tone="warning" title={t('accountForm.command')}>
      <pre class="mono">{command}</pre>
      <Checkbox
        label={t('accountForm.command.allow')}
        help={form.errorAt('approvedCommand')}
        aria-invalid={form.errorAt('approvedCommand') !== undefined}
        checked={draft.approvedCommand === command}
        onchange={(allowed) => (draft.approvedCommand = allowed ? command : '')}
      />
    </Banner>
  {/if}
{:else}
  <div class="columns">
    <Field label={t('accountForm.accessKeyId')} error={form.errorAt('accessKeyId')}>
      <TextInput mono bind:value={draft.accessKeyId} />
    </Field>
    <Field
      label={t('accountForm.secret')}
      note={t(draft.inMemory ? 'accountForm.secret.memory' : 'accountForm.secret.keychain')}
      error={form.errorAt('secretAccessKey')}
    >
      <SecretInput bind:value={draft.secretAccessKey} placeholder={keepsSecret(draft, basis) ? held : ''} />
    </Field>
  </div>
  {#if form.provider?.securityTokens}
    <Field label={t('accountForm.token')} note={t('accountForm.token.note')} error={form.errorAt('sessionToken')}>
      <SecretInput bind:value={draft.sessionToken} />
    </Field>
  {/if}
{/if}

<style>
  pre {
    margin: var(--space-2) 0;
    padding: var(--space-2);
    border-radius: var(--radius);
    background: var(--bg);
    white-space: pre-wrap;
    /* The command must read in the order in which it runs. */
    unicode-bidi: bidi-override;
  }
</style>
