<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { app } from '../../app.svelte';
  import { call } from '../../bridge';
  import ActionDialog from '../../ui/ActionDialog.svelte';
  import Button from '../../ui/Button.svelte';
  import { t } from '../../ui/i18n.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import CustomerKeyDialog from '../CustomerKeyDialog.svelte';
  import { library } from '../library.svelte';
  import SettingsList from './SettingsList.svelte';

  let adding = $state(false);
  let removing = $state<string>();

  async function saveCopy(name: string): Promise<void> {
    const path = await call('customerKeys.saveCopy', { name });
    if (path) app.toast(t('ssec.copySaved', { path }));
  }

  async function remove(name: string): Promise<void> {
    await call('customerKeys.remove', { name });
    await library.load();
  }
</script>

<SettingsList title={t('ssec.title')} help={t('ssec.help')}>
  {#snippet action()}
    <Button icon={Plus} onclick={() => (adding = true)}>{t('ssec.new')}</Button>
  {/snippet}
  <ul>
    {#each library.customerKeys as { name, bytes, md5 } (name)}
      <li class="inline">
        <div class="grow">
          <p class="truncate">{name}</p>
          <p class="muted small selectable">{t('ssec.facts', { bits: bytes * 8, md5 })}</p>
        </div>
        <Button size="small" onclick={() => saveCopy(name)}>{t('ssec.saveCopy')}</Button>
        <IconButton icon={Trash} label={t('panel.removeThing', { thing: name })} onclick={() => (removing = name)} />
      </li>
    {/each}
  </ul>
</SettingsList>

{#if adding}<CustomerKeyDialog onclose={() => (adding = false)} />{/if}
{#if removing}
  {@const name = removing}
  <ActionDialog
    title={t('ssec.remove.title', { name })}
    confirmLabel={t('panel.remove')}
    danger
    onconfirm={() => remove(name)}
    onclose={() => (removing = undefined)}
  >
    <p>{t('ssec.remove.text')}</p>
  </ActionDialog>
{/if}
