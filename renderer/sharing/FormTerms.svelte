<script lang="ts">
  import { OPTION_NAMES, type OptionName } from '../../electron/model/options/schema';
  import type { Problem } from '../../electron/model/problem';
  import { asFormOptions, SENDERS_OPTIONS } from '../../electron/model/sharing';
  import { describeOptions } from '../options/describe';
  import OptionsForm from '../options/OptionsForm.svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Section from '../ui/Section.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import LifetimeField from './LifetimeField.svelte';
  import type { Share } from './share.svelte';

  const { share }: { share: Share } = $props();
  const problems = $derived(
    share.problems.filter(({ field }) => OPTION_NAMES.includes(field as OptionName)) as Problem[],
  );
  let open = $state(false);

  $effect(() => {
    if (share.refusals > 0 && problems.length > 0) open = true;
  });
</script>

<Field
  label={t('share.prefix')}
  help={t(share.prefix ? 'share.prefix.help' : 'share.prefix.everything')}
  error={share.errorAt('prefix')}
>
  <TextInput placeholder={t('share.example', { example: 'inbox/' })} bind:value={share.prefix} />
</Field>
<div class="columns">
  <Field label={t('share.minBytes')} error={share.errorAt('minBytes')}>
    <TextInput bind:value={share.smallest} />
  </Field>
  <Field label={t('share.maxBytes')} error={share.errorAt('maxBytes')}>
    <TextInput bind:value={share.largest} />
  </Field>
</div>
<LifetimeField {share} />
<Section title={t('share.options')} summary={describeOptions(share.options)} bind:open>
  <OptionsForm
    account={share.account}
    options={asFormOptions(share.options)}
    omit={[...SENDERS_OPTIONS, 'customerKey']}
    {problems}
    onchange={({ method, ...options }) => (share.options = options)}
  />
</Section>
