<script lang="ts">
  import { untrack } from 'svelte';
  import { folderName, type FolderChoices } from '../../electron/model/synced-folder';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import { describePlace } from '../buckets/places';
  import PlaceFields, { checkPlace, likeliestPlace, tidyPlace } from '../links/PlaceFields.svelte';
  import PresetField from '../options/PresetField.svelte';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import Button from '../ui/Button.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import TextArea from '../ui/TextArea.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import { folders, type FolderDialog } from './folders.svelte';
  import { describeSchedule } from './words';

  const props: Omit<FolderDialog & { name: 'edit' }, 'name'> & { onclose(): void } = $props();
  const { folder, dropped, onclose } = untrack(() => ({ ...props }));
  const TIMES: Pick<FolderChoices, 'schedule' | 'everyMinutes'>[] = [
    { schedule: 'change', everyMinutes: 60 },
    ...[5, 15, 60, 360, 1440].map((everyMinutes) => ({ schedule: 'timer' as const, everyMinutes })),
    { schedule: 'manual', everyMinutes: 60 },
  ];
  const idOf = ({ schedule, everyMinutes }: (typeof TIMES)[number]): string => `${schedule} ${everyMinutes}`;

  let path = $state((folder ?? dropped)?.path ?? '');
  let place = $state(tidyPlace((folder ?? dropped)?.destination ?? likeliestPlace()));
  let preset = $state(folder?.preset ?? '');
  let time = $state(idOf(folder ?? TIMES[0]!));
  let excludes = $state(folder?.excludes.join('\n') ?? '');
  let mirror = $state(folder?.mirror ?? false);
  let forgetsLeftOut = $state(false);
  let wasSubmitted = $state(false);

  const times = $derived(TIMES.map((each) => ({ value: idOf(each), label: describeSchedule(each) })));

  /** As a dropped folder does, a first choice keeps its name in the bucket. */
  async function pick(): Promise<void> {
    const picked = await call('folders.pick');
    if (picked && !path) place.prefix = `${tidyPlace(place).prefix}${folderName(picked)}/`;
    path = picked ?? path;
  }

  /** Choices that are not approved yet lead on to their preview. */
  async function save(): Promise<boolean> {
    wasSubmitted = true;
    if (!path || checkPlace(place)) return false;
    const choices = {
      ...(TIMES.find((each) => idOf(each) === time) ?? TIMES[0]!),
      path,
      destination: tidyPlace(place),
      preset: preset || undefined,
      excludes: excludes.split('\n').filter((line) => line.trim()),
      mirror,
    };
    const saved = await call('folders.save', { id: folder?.id, choices, fromJob: dropped?.jobId, forgetsLeftOut });
    if (dropped) app.go({ name: 'folders' });
    if (!saved.isApproved) folders.dialog = { name: 'preview', folder: saved };
    return saved.isApproved;
  }
</script>

<ActionDialog
  isForm
  title={t(folder ? 'folders.editing' : 'folders.new')}
  width={540}
  confirmLabel={t(folder ? 'link.save' : 'folders.continue')}
  onconfirm={save}
  {onclose}
>
  <Field label={t('folders.path')} error={wasSubmitted && !path ? t('folders.needsPath') : undefined}>
    <div class="inline">
      <TextInput value={path} readonly />
      <Button data-autofocus disabled={!!dropped} onclick={pick}>{t('folders.browse')}</Button>
    </div>
  </Field>
  <PlaceFields bind:place showsProblem={wasSubmitted} />
  {#if place.bucket}<p class="muted small selectable">
      {t('folders.goesTo', { place: describePlace(tidyPlace(place)) })}
    </p>{/if}
  <div class="columns">
    <Field label={t('folders.schedule')}><Select options={times} bind:value={time} /></Field>
    <PresetField help={folder?.hasOwnOptions ? t('folders.ownOptions') : undefined} bind:value={preset} />
  </div>
  <Field label={t('folders.excludes')} help={t('folders.excludes.help')}>
    <TextArea rows={2} mono bind:value={excludes} />
  </Field>
  {#if folder?.leftOutCount}
    <Checkbox label={t('folders.forgetLeftOut', { count: folder.leftOutCount })} bind:checked={forgetsLeftOut} />
  {/if}
  <Checkbox label={t('folders.mirror.label')} help={t('folders.mirror.help')} bind:checked={mirror} />
</ActionDialog>
