<script lang="ts">
  import { PROVIDERS } from '../../electron/model/providers';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import type { AccountForm } from './form.svelte';

  const { form }: { form: AccountForm } = $props();
  const automatic = $derived(form.draft.access === 'pass' ? [{ value: '', label: t('accountForm.automatic') }] : []);
  const providers = Object.values(PROVIDERS).map(({ id, name }) => ({ value: id, label: name }));
</script>

<Field label={t('accountForm.provider')} error={form.errorAt('provider')}>
  <Select
    value={form.draft.provider}
    options={[...automatic, ...providers]}
    placeholder={t('accountForm.choose')}
    onchange={(provider) => form.chooseProvider(provider)}
  />
</Field>
