<!-- @component Changes a preset, or makes one if it has no name yet. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { failureOf } from '../../electron/model/failure';
  import { checkOptions } from '../../electron/model/options/check';
  import { resolveOptions } from '../../electron/model/options/resolve';
  import { MAX_NAME_LENGTH, type Preset } from '../../electron/model/options/schema';
  import { PROVIDERS, PROVIDER_IDS, type ProviderId } from '../../electron/model/providers';
  import { checkPattern } from '../../electron/model/rename';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import PatternField from '../links/PatternField.svelte';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import ErrorText from '../ui/ErrorText.svelte';
  import Field from '../ui/Field.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import { commitDrafts } from './drafts';
  import { exampleAccount } from './editor';
  import { library } from './library.svelte';
  import OptionsForm from './OptionsForm.svelte';

  const props: { preset: Preset; provider?: ProviderId; onclose(): void } = $props();
  const { preset, provider: preferred } = untrack(() => ({ ...props }));

  let name = $state(preset.name);
  let options = $state.raw(preset.options);
  let rename = $state(preset.rename ?? '');
  let provider = $state(likeliestProvider());
  let nameError = $state<string>();
  let refused = $state(false);

  function fits(id: ProviderId): boolean {
    return checkOptions(exampleAccount(id), options, library.customerKey(options.customerKey)).length === 0;
  }

  /** The first provider for which the preset is valid, trying those of the person's accounts first. */
  function likeliestProvider(): ProviderId {
    const own = [
      preferred,
      app.account(app.settings.destination?.accountId)?.provider,
      ...app.accounts.map((each) => each.provider),
    ];
    const candidates = [...own.filter((id) => id !== undefined), ...PROVIDER_IDS];
    return candidates.find(fits) ?? candidates[0]!;
  }

  function translate(id: ProviderId): void {
    options = resolveOptions({ values: options }, exampleAccount(id)).values;
  }

  async function save(): Promise<boolean> {
    commitDrafts();
    nameError = name.trim() ? undefined : t('presets.name.missing');
    refused = !fits(provider);
    if (nameError || refused || (rename && checkPattern(rename))) return false;
    try {
      await call('presets.save', { preset: { name, options, rename }, replaces: preset.name || undefined });
    } catch (error) {
      nameError = tell(failureOf(error).message);
      return false;
    }
    await library.load();
    app.toast(t('presets.saved', { name: name.trim() }));
    return true;
  }
</script>

<ActionDialog
  isForm
  title={t(preset.name ? 'presets.edit' : 'presets.new')}
  confirmLabel={t('presets.save')}
  onconfirm={save}
  onclose={props.onclose}
>
  <Field label={t('presets.name')} error={nameError}>
    <TextInput maxlength={MAX_NAME_LENGTH} bind:value={name} />
  </Field>
  <Field label={t('presets.provider')} help={t('presets.provider.help')}>
    <Select
      bind:value={provider}
      options={PROVIDER_IDS.map((id) => ({ value: id, label: PROVIDERS[id].name }))}
      onchange={translate}
    />
  </Field>
  <PatternField bind:value={rename} />
  <OptionsForm account={exampleAccount(provider)} {options} onchange={(next) => (options = next)} />
  {#snippet aside()}<ErrorText text={refused && !fits(provider) ? t('presets.mend') : nameError} />{/snippet}
</ActionDialog>
