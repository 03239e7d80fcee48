<script lang="ts">
  import { onMount } from 'svelte';
  import type { Settings } from '../../electron/model/settings';
  import { app } from '../app.svelte';
  import LinkSettings from '../links/LinkSettings.svelte';
  import QuickSettings from '../links/QuickSettings.svelte';
  import { library } from '../options/library.svelte';
  import CustomerKeyList from '../options/settings/CustomerKeyList.svelte';
  import ExcludeList from '../options/settings/ExcludeList.svelte';
  import PresetList from '../options/settings/PresetList.svelte';
  import RuleList from '../options/settings/RuleList.svelte';
  import RateLimit from '../queue/status/RateLimit.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import type { Choice } from '../ui/types';
  import DataSettings from './DataSettings.svelte';
  import SettingRow from './SettingRow.svelte';
  import SettingsGroup from './SettingsGroup.svelte';

  const settings = $derived(app.settings);
  const themes = $derived(
    (['system', 'light', 'dark'] as const).map((value) => ({ value, label: t(`settings.theme.${value}`) })),
  );
  // Each language is named in itself, so that its readers can find it.
  const languages: Choice<Settings['language']>[] = $derived([
    { value: 'system', label: t('settings.theme.system') },
    { value: 'en', label: 'English' },
    { value: 'zh', label: '简体中文' },
  ]);
  const closings = $derived(
    (['ask', 'tray', 'quit'] as const).map((value) => ({ value, label: t(`settings.onClose.${value}`) })),
  );
  const arrivals = $derived(
    (['wait', 'start'] as const).map((value) => ({ value, label: t(`settings.onDrop.${value}`) })),
  );
  const conflicts = $derived(
    (['replace', 'ask', 'skip', 'keep-both', 'update', 'fail'] as const).map((value) => ({
      value,
      label: t(`conflict.${value}`),
    })),
  );

  onMount(() => void library.load());
</script>

<div class="toolbar"><h1>{t('window.settings')}</h1></div>
<div class="scroller">
  <div class="page stack">
    <SettingsGroup title={t('settings.general')}>
      <SettingRow label={t('settings.theme')}>
        <Select options={themes} value={settings.theme} onchange={(theme) => app.updateSettings({ theme })} />
      </SettingRow>
      <SettingRow label={t('settings.language')} help={t('settings.language.help')}>
        <Select
          options={languages}
          value={settings.language}
          onchange={(language) => app.updateSettings({ language })}
        />
      </SettingRow>
      <SettingRow label={t('settings.onClose')}>
        <Select options={closings} value={settings.onClose} onchange={(onClose) => app.updateSettings({ onClose })} />
      </SettingRow>
    </SettingsGroup>

    <SettingsGroup title={t('settings.uploads')}>
      <SettingRow label={t('settings.onDrop')} help={t('settings.onDrop.help')}>
        <Select
          options={arrivals}
          value={settings.startOnDrop ? 'start' : 'wait'}
          onchange={(choice) => app.updateSettings({ startOnDrop: choice === 'start' })}
        />
      </SettingRow>
      <SettingRow label={t('settings.ifExists')} help={t('settings.ifExists.help')}>
        <Select
          options={conflicts}
          value={settings.ifExists}
          onchange={(ifExists) => app.updateSettings({ ifExists })}
        />
      </SettingRow>
      <SettingRow label={t('status.limit')} help={t('settings.limit.help')}><RateLimit /></SettingRow>
    </SettingsGroup>

    <QuickSettings />
    <LinkSettings />
    <PresetList />
    <RuleList />
    <ExcludeList />
    <CustomerKeyList />
    <DataSettings />
  </div>
</div>

<style>
  .scroller {
    position: relative;
    flex: 1 1 0;
    overflow-y: auto;
  }
  .page {
    gap: var(--space-5);
    max-width: 720px;
    margin: 0 auto;
    padding: var(--space-5) var(--space-5) var(--space-6);
  }
</style>
