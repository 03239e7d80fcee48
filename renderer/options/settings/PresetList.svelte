<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Preset } from '../../../electron/model/options/schema';
  import { app } from '../../app.svelte';
  import { call } from '../../bridge';
  import ActionDialog from '../../ui/ActionDialog.svelte';
  import Button from '../../ui/Button.svelte';
  import { t } from '../../ui/i18n.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import { describeOptions } from '../describe';
  import { library } from '../library.svelte';
  import PresetDialog from '../PresetDialog.svelte';
  import SettingsList from './SettingsList.svelte';

  let editing = $state.raw<Preset>();
  let removing = $state<string>();

  async function remove(name: string): Promise<void> {
    await call('presets.remove', { name });
    await library.load();
  }
</script>

<SettingsList title={t('presets.title')} help={t('presets.help')}>
  {#snippet action()}
    <Button icon={Plus} onclick={() => (editing = { name: '', options: {} })}>{t('presets.new')}</Button>
  {/snippet}
  <ul>
    {#each library.presets as preset (preset.name)}
      {@const { name } = preset}
      {@const contents =
        [preset.rename, describeOptions(preset.options)].filter(Boolean).join(' · ') || t('presets.noOptions')}
      <li class="inline">
        <div class="grow">
          <p class="truncate">{name}</p>
          <p class="muted small truncate" title={contents}>{contents}</p>
        </div>
        <IconButton icon={Pencil} label={t('presets.editNamed', { name })} onclick={() => (editing = preset)} />
        <IconButton icon={Trash} label={t('panel.removeThing', { thing: name })} onclick={() => (removing = name)} />
      </li>
    {/each}
  </ul>
</SettingsList>

{#if editing}<PresetDialog preset={editing} onclose={() => (editing = undefined)} />{/if}
{#if removing}
  {@const name = removing}
  <ActionDialog
    title={t('presets.remove.title', { name })}
    confirmLabel={t('panel.remove')}
    danger
    onconfirm={() => remove(name)}
    onclose={() => (removing = undefined)}
  >
    <p>{t('presets.remove.text', { rules: app.settings.rules.filter((rule) => rule.preset === name).length })}</p>
  </ActionDialog>
{/if}
