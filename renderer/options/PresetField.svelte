<!-- @component One of the saved presets, or none. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import { library } from './library.svelte';

  let { value = $bindable(), help }: { value: string; help?: string } = $props();

  onMount(() => void library.load());
</script>

<Field label={t('panel.preset')} {help}>
  <Select
    options={[{ value: '', label: t('quick.noPreset') }, ...library.presetChoices]}
    placeholder={value}
    bind:value
  />
</Field>
