<script lang="ts">
  import { endpointKindsOf } from '../../electron/model/accounts/location';
  import type { Provider } from '../../electron/model/providers/types';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import type { AccountForm } from './form.svelte';

  const { form, provider }: { form: AccountForm; provider: Provider } = $props();
  const kinds = $derived(endpointKindsOf(provider));
</script>

<Field label={t('accountForm.endpointKind')} error={form.errorAt('endpointKind')}>
  <Select
    value={form.draft.endpointKind || 'public'}
    options={kinds.map((kind) => ({ value: kind, label: t('accountForm.endpointKind.choice', { kind }) }))}
    onchange={(endpointKind) => Object.assign(form.draft, { endpointKind, endpoint: '' })}
  />
</Field>
