<script lang="ts">
  import { LINK_FORMATS, type LinkStyle } from '../../electron/model/links';
  import { checkPattern } from '../../electron/model/rename';
  import { app } from '../app.svelte';
  import { library } from '../options/library.svelte';
  import PresetField from '../options/PresetField.svelte';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import Button from '../ui/Button.svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import PatternField from './PatternField.svelte';
  import PlaceFields, { checkPlace, likeliestPlace, tidyPlace } from './PlaceFields.svelte';

  const { onclose }: { onclose(): void } = $props();
  const saved = app.settings.quickDestination;
  let place = $state(tidyPlace(saved ?? likeliestPlace()));
  let preset = $state(saved?.preset ?? '');
  let rename = $state(saved ? (saved.rename ?? '') : '{yyyy}/{mm}/{md5}{ext}');
  const style = $state<LinkStyle>({ format: saved?.format ?? 'url', signs: saved?.signs ?? 'if-private' });
  let wasSubmitted = $state(false);

  const formats = $derived(LINK_FORMATS.map((value) => ({ value, label: t(`link.format.${value}`) })));
  const signings = $derived(
    (['never', 'if-private', 'always'] as const).map((value) => ({ value, label: t(`quick.signs.${value}`) })),
  );

  async function save(): Promise<boolean> {
    wasSubmitted = true;
    if (checkPlace(place) || (rename && checkPattern(rename))) return false;
    const naming = { preset: preset || undefined, rename: rename || undefined };
    await app.updateSettings({ quickDestination: { ...tidyPlace(place), ...style, ...naming } });
    return true;
  }

  async function turnOff(): Promise<void> {
    await app.updateSettings({ quickDestination: null });
    onclose();
  }
</script>

<ActionDialog
  isForm
  title={t('quick.destination')}
  width={520}
  confirmLabel={t('link.save')}
  onconfirm={save}
  {onclose}
>
  <PlaceFields bind:place showsProblem={wasSubmitted} />
  <PresetField bind:value={preset} />
  <PatternField
    prefix={tidyPlace(place).prefix}
    fallback={library.presets.find(({ name }) => name === preset)?.rename}
    bind:value={rename}
  />
  <div class="columns">
    <Field label={t('quick.format')}><Select options={formats} bind:value={style.format} /></Field>
    <Field label={t('quick.signs')}><Select options={signings} bind:value={style.signs} /></Field>
  </div>
  {#snippet aside()}
    {#if saved}<Button onclick={turnOff}>{t('quick.turnOff')}</Button>{/if}
  {/snippet}
</ActionDialog>
