<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderPlus from '@lucide/svelte/icons/folder-plus';
  import ListX from '@lucide/svelte/icons/list-x';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import Undo from '@lucide/svelte/icons/undo-2';
  import X from '@lucide/svelte/icons/x';
  import { countOf, CLEARED_STATES } from '../../electron/model/queue';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import { t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import type { MenuEntry, MenuItem } from '../ui/menu';
  import Menu from '../ui/Menu.svelte';
  import SearchInput from '../ui/SearchInput.svelte';
  import Select from '../ui/Select.svelte';
  import { act, ACTIONS, fitsAll, fitsAnyRow, type Action } from './actions';
  import { panel } from './panel.svelte';
  import { FILTERS, queue, type Filter } from './queue.svelte';

  let cancelling = $state(false);
  const filters = $derived(
    (Object.keys(FILTERS) as Filter[]).map((value) => ({ value, label: t(`grid.filter.${value}`) })),
  );

  function entry(action: Action, label: string, run: () => unknown): MenuItem {
    return { label, icon: ACTIONS[action].icon, disabled: !fitsAnyRow(action), run };
  }

  const forSelected: MenuEntry[] = $derived([
    { heading: t('grid.selected') },
    ...(Object.keys(ACTIONS) as Action[])
      .filter(fitsAnyRow)
      .map((action) => entry(action, t(`grid.action.${action}`), () => act(action, queue.selected))),
    { label: t('grid.action.remove'), icon: X, run: () => queue.remove(queue.selected) },
    '-',
  ]);
  const forAll: MenuEntry[] = $derived([
    ...(['pause', 'resume', 'retry'] as const).map((action) => ({
      ...entry(action, t(`grid.all.${action}`), () => act(action, 'all')),
      disabled: !fitsAll(action),
    })),
    entry('cancel', t('grid.all.cancel'), () => (cancelling = true)),
    '-',
    {
      label: t('grid.clearFinished'),
      icon: ListX,
      disabled: countOf(app.summary.counts, CLEARED_STATES) === 0,
      run: () => queue.clearFinished(),
    },
    { label: t('grid.all.remove'), icon: X, run: () => queue.remove('all') },
    { label: t('grid.undo'), icon: Undo, disabled: !app.summary.undoable, run: () => queue.undo() },
  ]);
</script>

<div class="tools">
  <IconButton icon={FilePlus} label={t('grid.addFiles')} onclick={() => call('app.pickFiles', { kind: 'files' })} />
  <IconButton
    icon={FolderPlus}
    label={t('grid.addFolder')}
    onclick={() => call('app.pickFiles', { kind: 'folders' })}
  />
  <span class="grow"></span>
  <SearchInput
    label={t('grid.filter.text')}
    maxlength={1024}
    bind:value={() => queue.text, (text) => queue.narrow(queue.filter, text)}
  />
  <Select
    aria-label={t('grid.filter.state')}
    options={filters}
    bind:value={() => queue.filter, (filter) => queue.narrow(filter)}
  />
  <Menu entries={queue.selection.size > 0 ? [...forSelected, ...forAll] : forAll} label={t('grid.more')} />
  <IconButton icon={PanelRight} label={t('grid.panel')} aria-pressed={panel.shown} onclick={() => panel.toggle()} />
</div>

{#if cancelling}
  {@const kind = queue.rows.loadedRows.every((row) => row.kind === 'upload') ? 'upload' : 'any'}
  <ActionDialog
    title={t('grid.cancelAll.title')}
    confirmLabel={t('grid.cancelAll.confirm', { kind })}
    declineLabel={t('grid.cancelAll.keep', { kind })}
    danger
    onconfirm={() => act('cancel', 'all')}
    onclose={() => (cancelling = false)}
  >
    <p>{t('grid.cancelAll.text')}</p>
  </ActionDialog>
{/if}

<style>
  .tools {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    padding: var(--space-2) var(--space-2) 2px 6px;

    > :global(.dropdown) {
      flex: none;
    }
  }
</style>
