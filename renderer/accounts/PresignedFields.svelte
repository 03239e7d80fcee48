<!-- @component Someone else's signed form, token or PUT URL. -->
<script lang="ts">
  import type { PresignedTerms } from '../../electron/model/account';
  import { keepsSecret } from '../../electron/model/accounts/check-draft';
  import { failureOf, type Failure } from '../../electron/model/failure';
  import { call } from '../bridge';
  import Field from '../ui/Field.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import TextArea from '../ui/TextArea.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import type { AccountForm } from './form.svelte';
  import PresignedSummary from './PresignedSummary.svelte';
  import ProviderField from './ProviderField.svelte';

  const TYPING_PAUSE_MS = 200;

  const { form }: { form: AccountForm } = $props();
  const { draft, basis } = $derived(form);
  let reading = $state.raw<{ terms?: PresignedTerms; endpoint?: string; failure?: Failure }>({});
  const isTyped = $derived(draft.presignedText.trim() !== '');
  const shown = $derived(isTyped ? reading : { terms: basis.presignedTerms, endpoint: basis.draft.endpoint });
  const held = $derived(t(draft.ticket ? 'accountForm.secret.imported' : 'accountForm.secret.saved'));

  $effect(() => {
    const input = { presignedText: draft.presignedText, presignedUrl: draft.presignedUrl, provider: draft.provider };
    if (!isTyped) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const read = await call('accounts.readPresigned', input).catch((error) => ({ failure: failureOf(error) }));
      if (isCurrent) reading = read;
    }, TYPING_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  });
</script>

<Field
  label={t('accountForm.pass')}
  help={t('accountForm.pass.help')}
  error={form.errorAt('presignedText') ?? (shown.failure && tell(shown.failure.message))}
>
  <TextArea mono rows={3} bind:value={draft.presignedText} placeholder={keepsSecret(draft, basis) ? held : ''} />
</Field>
{#if isTyped}
  <div class="columns">
    <ProviderField {form} />
    <Field label={t('accountForm.passUrl')} note={t('accountForm.passUrl.note')}>
      <TextInput bind:value={draft.presignedUrl} placeholder="https://bucket.example.com" />
    </Field>
  </div>
{/if}
{#if shown.terms}<PresignedSummary terms={shown.terms} endpoint={shown.endpoint} />{/if}
