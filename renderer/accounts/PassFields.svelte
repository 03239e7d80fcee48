<!-- @component Someone else's signed form, token or PUT URL. -->
<script lang="ts">
  import type { PassTerms } from '../../electron/model/account';
  import { keepsSecret } from '../../electron/model/accounts/check-draft';
  import { failureOf, type Failure } from '../../electron/model/failure';
  import { call } from '../bridge';
  import Field from '../ui/Field.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import TextArea from '../ui/TextArea.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import Columns from './Columns.svelte';
  import type { AccountForm } from './form.svelte';
  import PassSummary from './PassSummary.svelte';
  import ProviderField from './ProviderField.svelte';

  const TYPING_PAUSE_MS = 200;

  const { form }: { form: AccountForm } = $props();
  const { draft, basis } = $derived(form);
  let reading = $state.raw<{ terms?: PassTerms; endpoint?: string; failure?: Failure }>({});
  const isTyped = $derived(draft.passText.trim() !== '');
  const shown = $derived(isTyped ? reading : { terms: basis.passTerms, endpoint: basis.draft.endpoint });
  const held = $derived(t(draft.ticket ? 'accountForm.secret.imported' : 'accountForm.secret.saved'));

  $effect(() => {
    const input = { passText: draft.passText, passUrl: draft.passUrl, provider: draft.provider };
    if (!isTyped) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const read = await call('accounts.readPass', input).catch((error) => ({ failure: failureOf(error) }));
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
  error={form.errorAt('passText') ?? (shown.failure && tell(shown.failure.message))}
>
  <TextArea mono rows={3} bind:value={draft.passText} placeholder={keepsSecret(draft, basis) ? held : ''} />
</Field>
{#if isTyped}
  <Columns>
    <ProviderField {form} />
    <Field label={t('accountForm.passUrl')} note={t('accountForm.passUrl.note')}>
      <TextInput bind:value={draft.passUrl} placeholder="https://bucket.example.com" />
    </Field>
  </Columns>
{/if}
{#if shown.terms}<PassSummary terms={shown.terms} endpoint={shown.endpoint} />{/if}
