<script lang="ts">
  import ArrowUpFromLine from '@lucide/svelte/icons/arrow-up-from-line';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import UserPlus from '@lucide/svelte/icons/user-plus';
  import { untrack } from 'svelte';
  import { folderWarning } from '../../../electron/model/options/check-folder';
  import { app } from '../../app.svelte';
  import ShareDialog from '../../sharing/ShareDialog.svelte';
  import Button from '../../ui/Button.svelte';
  import { t, tell } from '../../ui/i18n.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import PlainHttpMark from '../../ui/PlainHttpMark.svelte';
  import Select from '../../ui/Select.svelte';
  import { act } from '../actions';
  import BucketPicker from './BucketPicker.svelte';
  import { destination } from './draft.svelte';
  import FolderPicker from './FolderPicker.svelte';
  import PlacesMenu from './PlacesMenu.svelte';

  const saved = $derived(app.settings.destination);
  const account = $derived(app.account(destination.accountId));
  const canSign = $derived(!!saved && !!account && !['pass', 'anonymous'].includes(account.keys.kind));
  const oddFolder = $derived(saved && folderWarning(saved.prefix));
  let sharing = $state(false);

  $effect.pre(() => {
    const place = saved;
    untrack(() => destination.follow(place));
  });

  function chooseAccount(id: string): void {
    const chosen = app.account(id);
    if (chosen) void destination.chooseAccount(chosen);
  }
</script>

<div class="toolbar" role="group" aria-label={t('destination.title')}>
  <span class="muted">{t('destination.to')}</span>
  <div class="part">
    <Select
      aria-label={t('destination.account')}
      placeholder={t('destination.account')}
      options={app.accountChoices}
      bind:value={() => destination.accountId, chooseAccount}
    />
  </div>
  {#if account}<PlainHttpMark {account} />{/if}
  <div class="part">
    {#key account?.id}<BucketPicker {account} />{/key}
  </div>
  <div class="folder inline">
    <span class="muted" aria-hidden="true">/</span>
    <div class="grow"><FolderPicker disabled={!account} /></div>
  </div>
  <div class="end inline">
    <PlacesMenu />
    <IconButton icon={UserPlus} label={t('destination.share')} disabled={!canSign} onclick={() => (sharing = true)} />
    <Button
      variant="primary"
      icon={ArrowUpFromLine}
      disabled={app.summary.counts.ready === 0}
      onclick={() => act('upload', 'all')}
    >
      {t('grid.action.upload')}
    </Button>
  </div>
  {#if destination.problem}
    <p id="destination-problem" class="inline small" role="alert">
      <CircleAlert size={13} />{tell(destination.problem)}
    </p>
  {:else if oddFolder}
    <p class="inline small warning" role="status"><TriangleAlert size={13} />{tell(oddFolder)}</p>
  {/if}
</div>

{#if sharing && saved}<ShareDialog destination={saved} onclose={() => (sharing = false)} />{/if}

<style>
  .part {
    flex: 1 1 110px;
    min-width: 0;
    max-width: 210px;
  }
  .folder {
    flex: 1.5 1 130px;
  }
  .end {
    gap: var(--space-1);
    margin-left: auto;

    > :global(:last-child) {
      margin-left: var(--space-1);
    }
  }
  p {
    flex-basis: 100%;
    color: var(--danger);

    &.warning {
      color: var(--warning);
    }
  }
</style>
