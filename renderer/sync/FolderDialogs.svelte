<!-- @component Follows the synced folders, and draws the dialog about one over any screen. -->
<script lang="ts">
  import { folderName } from '../../electron/model/synced-folder';
  import { call } from '../bridge';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import { t } from '../ui/i18n.svelte';
  import EditDialog from './EditDialog.svelte';
  import { folders } from './folders.svelte';
  import PreviewDialog from './PreviewDialog.svelte';

  const { dialog } = $derived(folders);
  const onclose = (): void => (folders.dialog = undefined);

  $effect(() => folders.follow());
</script>

{#if dialog?.name === 'edit'}
  <EditDialog folder={dialog.folder} dropped={dialog.dropped} {onclose} />
{:else if dialog?.name === 'preview'}
  <PreviewDialog folder={dialog.folder} {onclose} />
{:else if dialog}
  {@const { id, path } = dialog.folder}
  <ActionDialog
    title={t('folders.remove.title', { name: folderName(path) })}
    confirmLabel={t('folders.remove.confirm')}
    onconfirm={() => call('folders.remove', { id })}
    {onclose}
  >
    <p>{t('folders.remove.text')}</p>
  </ActionDialog>
{/if}
