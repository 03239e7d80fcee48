<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount } from 'svelte';
  import type { LinkBase } from '../../electron/model/links';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import { describePlace } from '../buckets/places';
  import SettingRow from '../settings/SettingRow.svelte';
  import SettingsGroup from '../settings/SettingsGroup.svelte';
  import Button from '../ui/Button.svelte';
  import { t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import Select from '../ui/Select.svelte';
  import { lifetimeChoices } from './copy';
  import LinkBaseDialog from './LinkBaseDialog.svelte';

  let bases = $state.raw<LinkBase[]>([]);
  let adding = $state(false);

  async function load(): Promise<void> {
    adding = false;
    bases = await call('links.bases');
  }

  onMount(load);
</script>

<SettingsGroup title={t('link.settings')}>
  <SettingRow label={t('link.lifetime')}>
    <Select
      options={lifetimeChoices()}
      value={String(app.settings.linkSeconds)}
      onchange={(seconds) => app.updateSettings({ linkSeconds: Number(seconds) })}
    />
  </SettingRow>
  <SettingRow label={t('link.bases')} help={t('link.bases.help')}>
    <Button icon={Plus} disabled={app.accounts.length === 0} onclick={() => (adding = true)}>
      {t('link.bases.add')}
    </Button>
  </SettingRow>
  <ul>
    {#each bases as base (JSON.stringify(base))}
      <li class="inline">
        <div class="grow">
          <p class="truncate" title={base.url}>{base.url}</p>
          <p class="muted small truncate">{describePlace(base)}</p>
        </div>
        <IconButton
          icon={Trash}
          label={t('panel.removeThing', { thing: base.url })}
          onclick={() => call('links.removeBase', base).then(load)}
        />
      </li>
    {/each}
  </ul>
</SettingsGroup>

{#if adding}<LinkBaseDialog onclose={load} />{/if}

<style>
  li {
    padding-block: var(--space-2);
    border-top: 1px solid var(--border);
  }
</style>
