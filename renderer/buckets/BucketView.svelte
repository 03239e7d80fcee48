<!-- @component One bucket, seen from one of its folders. -->
<script lang="ts">
  import Layers from '@lucide/svelte/icons/layers';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Pin from '@lucide/svelte/icons/pin';
  import PinOff from '@lucide/svelte/icons/pin-off';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Upload from '@lucide/svelte/icons/upload';
  import { onMount, untrack } from 'svelte';
  import type { Account } from '../../electron/model/account';
  import type { KnownVersioning } from '../../electron/model/buckets';
  import { call } from '../bridge';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import { t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { menuEntries } from '../ui/menu';
  import Menu from '../ui/Menu.svelte';
  import SearchInput from '../ui/SearchInput.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import Breadcrumbs from './Breadcrumbs.svelte';
  import CheckDialog from './CheckDialog.svelte';
  import DeletedList from './DeletedList.svelte';
  import { debouncedText } from './effects.svelte';
  import FolderMenu from './FolderMenu.svelte';
  import ObjectList from './ObjectList.svelte';
  import { folderOf, isPinned, togglePin, uploadActions } from './places';
  import UploadList from './UploadList.svelte';

  const { account, bucket, prefix }: { account: Account; bucket: string; prefix: string } = $props();
  const TABS = ['objects', 'deleted', 'uploads'] as const;

  const folder = $derived({ accountId: account.id, bucket, prefix: folderOf(prefix) });
  let text = $state(untrack(() => prefix.slice(folder.prefix.length)));
  const debounced = debouncedText(() => text);
  const query = $derived({ ...folder, prefix: folder.prefix + debounced.current });
  let tab = $state<(typeof TABS)[number]>('objects');
  let versioning = $state<KnownVersioning>();
  let refreshes = $state(0);
  let isChecking = $state(false);

  async function askVersioning(): Promise<void> {
    versioning = await call('buckets.versioning', { accountId: account.id, bucket });
  }

  function refresh(): void {
    refreshes++;
    void askVersioning();
  }

  onMount(() => void askVersioning());
</script>

<div class="toolbar">
  <Breadcrumbs {account} {bucket} folder={folder.prefix} />
  {#if versioning}
    <Badge tone={versioning === 'enabled' ? 'success' : 'neutral'} icon={Layers}>
      {t(`bucket.versioning.${versioning}`)}
    </Badge>
  {/if}
  <IconButton icon={ListChecks} label={t('storeCheck.title')} onclick={() => (isChecking = true)} />
  <IconButton
    icon={isPinned(folder) ? PinOff : Pin}
    label={t(isPinned(folder) ? 'bucket.unpin' : 'bucket.pin')}
    onclick={() => togglePin(folder)}
  />
  <Menu entries={menuEntries(uploadActions(folder))}>
    {#snippet trigger(attributes)}<Button icon={Upload} {...attributes}>{t('bucket.uploadHere')}</Button>{/snippet}
  </Menu>
  <FolderMenu {folder} {versioning} onchange={askVersioning} />
</div>
<div class="toolbar">
  <Tabs
    label={t('bucket.views')}
    tabs={TABS.map((value) => ({ value, label: t(`bucket.tab.${value}`) }))}
    bind:value={tab}
  />
  <span class="grow"></span>
  <SearchInput label={t('bucket.filter')} maxlength={1024} bind:value={text} />
  <IconButton icon={RefreshCw} label={t('bucket.refresh')} onclick={refresh} />
</div>

{#key `${refreshes}/${query.prefix}`}
  {#if tab === 'objects'}
    <ObjectList {query} {folder} />
  {:else if tab === 'deleted'}
    <DeletedList {query} />
  {:else}
    <UploadList {query} />
  {/if}
{/key}

{#if isChecking}<CheckDialog {folder} onclose={() => (isChecking = false)} />{/if}
