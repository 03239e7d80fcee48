<!-- @component What can be done with the open folder and its bucket, besides uploading. -->
<script lang="ts">
  import type { Destination } from '../../electron/model/account';
  import type { KnownVersioning } from '../../electron/model/buckets';
  import type { Message } from '../../electron/model/messages';
  import { call } from '../bridge';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import { t } from '../ui/i18n.svelte';
  import { menuEntries } from '../ui/menu';
  import Menu from '../ui/Menu.svelte';
  import { download } from './download';
  import NameDialog from './NameDialog.svelte';
  import { browse } from './places';
  import SizeDialog from './SizeDialog.svelte';

  const { folder, versioning, onchange }: { folder: Destination; versioning?: KnownVersioning; onchange(): void } =
    $props();
  let dialog = $state<'folder' | 'size' | 'versioning'>();
  const place = $derived({ accountId: folder.accountId, bucket: folder.bucket });
  const onclose = (): void => (dialog = undefined);

  async function makeFolder(name: string): Promise<Message | undefined> {
    const prefix = `${folder.prefix}${name.replace(/\/$/, '')}/`;
    const problem = await call('buckets.makeFolder', { ...place, prefix });
    if (!problem) browse({ ...place, prefix });
    return problem;
  }
</script>

<Menu
  entries={menuEntries({
    'bucket.folder.new': () => (dialog = 'folder'),
    [folder.prefix ? 'download.folder' : 'download.bucket']: () => download(place, [], [folder.prefix]),
    'bucket.measure': () => (dialog = 'size'),
    'bucket.versioning.turnOn': versioning !== 'enabled' && (() => (dialog = 'versioning')),
  })}
  label={t('bucket.folderActions')}
/>

{#if dialog === 'folder'}
  <NameDialog title={t('bucket.folder.title')} create={makeFolder} {onclose} />
{:else if dialog === 'size'}
  <SizeDialog {place} selection={{ objects: [], folders: [folder.prefix] }} {onclose} />
{:else if dialog === 'versioning'}
  <ActionDialog
    title={t('bucket.versioning.title', { bucket: folder.bucket })}
    confirmLabel={t('bucket.versioning.confirm')}
    onconfirm={() => call('buckets.keepVersions', place).finally(onchange)}
    {onclose}
  >
    <p>{t('bucket.versioning.help')}</p>
  </ActionDialog>
{/if}
