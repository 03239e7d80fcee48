<script lang="ts">
  import { onMount } from 'svelte';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import Button from '../ui/Button.svelte';
  import { bytes, t } from '../ui/i18n.svelte';
  import SettingRow from './SettingRow.svelte';
  import SettingsGroup from './SettingsGroup.svelte';

  let practiceBytes = $state<number>();
  let emptying = $state(false);

  async function measure(): Promise<void> {
    practiceBytes = await call('practice.size');
  }

  async function empty(): Promise<void> {
    await call('practice.empty');
    await measure();
  }

  onMount(measure);
</script>

<SettingsGroup title={t('settings.data')}>
  <SettingRow
    label={t('settings.practice')}
    help={practiceBytes === undefined ? t('ui.loading') : t('settings.practice.help', { size: bytes(practiceBytes) })}
  >
    <Button disabled={!practiceBytes} onclick={() => (emptying = true)}>{t('settings.practice.empty')}</Button>
  </SettingRow>
  <SettingRow label={t('settings.folder')} help={app.info.dataFolder}>
    <Button onclick={() => call('app.showInFolder', { path: app.info.dataFolder })}>{t('grid.showInFolder')}</Button>
  </SettingRow>
  <SettingRow label={t('settings.log')} help={t('settings.log.help')}>
    <Button onclick={() => call('app.openLog')}>{t('settings.log.open')}</Button>
  </SettingRow>
  <SettingRow
    label="Hoist {app.info.version}"
    help={t(app.info.isTestBuild ? 'settings.testBuild.help' : 'settings.licence')}
  />
</SettingsGroup>

{#if emptying}
  <ActionDialog
    title={t('settings.practice.question')}
    confirmLabel={t('settings.practice.confirm')}
    danger
    onconfirm={empty}
    onclose={() => (emptying = false)}
  >
    <p>{t('settings.practice.warning')}</p>
  </ActionDialog>
{/if}
