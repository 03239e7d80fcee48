<script lang="ts">
  import { onMount } from 'svelte';
  import { DEFAULT_SETTINGS } from '../../../electron/model/settings';
  import { app } from '../../app.svelte';
  import Button from '../../ui/Button.svelte';
  import { t } from '../../ui/i18n.svelte';
  import TextArea from '../../ui/TextArea.svelte';
  import { holdDraft } from '../drafts';
  import SettingsList from './SettingsList.svelte';

  const DEFAULTS = DEFAULT_SETTINGS.excludes.join('\n');
  let text = $state(app.settings.excludes.join('\n'));

  function commit(): void {
    const excludes = text
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
    if (excludes.join('\n') !== app.settings.excludes.join('\n')) void app.updateSettings({ excludes });
  }

  function restore(): void {
    text = DEFAULTS;
    commit();
  }

  onMount(() => holdDraft(commit));
</script>

<SettingsList title={t('excludes.title')} help={t('excludes.help')}>
  {#snippet action()}
    <Button disabled={text === DEFAULTS} onclick={restore}>{t('excludes.restore')}</Button>
  {/snippet}
  <TextArea mono aria-label={t('excludes.label')} bind:value={text} oncommit={commit} />
</SettingsList>
