<!-- @component What can be done with the selected entries and, for one, its receipt. -->
<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import Upload from '@lucide/svelte/icons/upload';
  import type { Refused } from '../../electron/model/buckets';
  import { hasLink } from '../../electron/model/links';
  import type { HistoryEntry } from '../../electron/model/receipt';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import { tellQueued } from '../buckets/folder-drop.svelte';
  import { browse } from '../buckets/places';
  import RefusedDialog from '../buckets/RefusedDialog.svelte';
  import { linkActions } from '../links/copy';
  import CopyLinks from '../links/CopyLinks.svelte';
  import Button from '../ui/Button.svelte';
  import Facts from '../ui/Facts.svelte';
  import { bytes, date, t } from '../ui/i18n.svelte';
  import { menuEntries, showMenu, type MenuActions } from '../ui/menu';
  import Menu from '../ui/Menu.svelte';
  import { hasLocalFile, pathFact, sizeFact } from './receipt-facts';
  import ReceiptView from './ReceiptView.svelte';
  import type { TaskName } from './task.svelte';

  const { entries, onbegin }: { entries: HistoryEntry[]; onbegin(task: TaskName): void } = $props();
  let refused = $state.raw<Refused[]>([]);
  let isQueuing = $state(false);

  const only = $derived(entries.length === 1 ? entries[0] : undefined);
  const canVerify = $derived(entries.some(({ status }) => status === 'uploaded'));
  const linkCount = $derived(entries.filter(({ status }) => hasLink(status)).length);
  const source = $derived({ entryIds: entries.map(({ id }) => id) });

  async function uploadAgain(): Promise<void> {
    const ids = entries.map(({ id }) => id);
    isQueuing = true;
    refused = await call('history.uploadAgain', { ids }).finally(() => (isQueuing = false));
    if (refused.length < ids.length) tellQueued(t('history.again.queued', { count: ids.length - refused.length }));
  }

  export function openMenu(): Promise<void> {
    const actions: MenuActions = {
      'history.again': uploadAgain,
      'verify.action': canVerify && (() => onbegin('verify')),
    };
    return showMenu(menuEntries({ ...actions, ...(linkCount > 0 && linkActions(source)), ...otherActions(only) }));
  }

  function otherActions(entry: HistoryEntry | undefined): MenuActions {
    return {
      'history.showInBucket': entry && app.account(entry.accountId) && (() => browse({ ...entry, prefix: entry.key })),
      'grid.showInFolder': entry && hasLocalFile(entry) && (() => call('app.showInFolder', { path: entry.path })),
      'history.export': () => onbegin('export'),
      'history.clear': () => onbegin('clear'),
    };
  }
</script>

<div class="inline">
  <Button
    icon={Upload}
    busy={isQueuing}
    disabled={!entries.some(({ kind }) => kind === 'upload')}
    onclick={uploadAgain}
  >
    {t('history.again')}
  </Button>
  <Button icon={ShieldCheck} disabled={!canVerify} onclick={() => onbegin('verify')}>{t('verify.action')}</Button>
  <Menu entries={menuEntries(otherActions(only))} label={t('history.moreActions')} />
</div>
{#if linkCount > 0}<CopyLinks {source} count={linkCount} />{/if}

{#if only}
  <Facts
    facts={[
      pathFact(only),
      sizeFact(only.size),
      { label: t('history.account'), value: only.accountName },
      { label: t('history.bucket'), value: only.bucket },
      { label: t('history.key'), value: only.key, copy: true },
      { label: t('history.finished'), value: date(only.finishedAt) },
    ]}
  />
  <ReceiptView outcome={only} {source} place={only} options={only.options} />
{:else}
  <p class="muted">{bytes(entries.reduce((sum, { size }) => sum + size, 0))}</p>
{/if}

{#if refused.length > 0}
  <RefusedDialog
    title={t('history.again.refused', { count: refused.length })}
    {refused}
    onclose={() => (refused = [])}
  />
{/if}
