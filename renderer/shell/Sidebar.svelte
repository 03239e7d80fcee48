<script lang="ts">
  import ArrowUpFromLine from '@lucide/svelte/icons/arrow-up-from-line';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import FolderSync from '@lucide/svelte/icons/folder-sync';
  import History from '@lucide/svelte/icons/history';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import Plus from '@lucide/svelte/icons/plus';
  import Settings from '@lucide/svelte/icons/settings';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import logo from '../../build/icons/icon.svg';
  import { PRACTICE_PROVIDERS } from '../../electron/model/accounts/practice';
  import { PROVIDERS } from '../../electron/model/providers';
  import { needsAttention } from '../../electron/model/synced-folder';
  import { app } from '../app.svelte';
  import { folders } from '../sync/folders.svelte';
  import Badge from '../ui/Badge.svelte';
  import { count, t } from '../ui/i18n.svelte';
  import type { MenuEntry } from '../ui/menu';
  import Menu from '../ui/Menu.svelte';
  import { tryPractice } from './practice';
  import SidebarAccount from './SidebarAccount.svelte';
  import SidebarItem from './SidebarItem.svelte';

  const { counts, holds, databaseFailure } = $derived(app.summary);
  // Beside the warning sign, the number is of the rows that need attention.
  const open = $derived(counts.failed + counts.conflict || counts.ready + counts.queued + counts.paused);
  const troubled = $derived(counts.failed + counts.conflict + holds.length > 0 || !!databaseFailure);
  const additions: MenuEntry[] = $derived([
    { label: t('window.addAccountMore'), icon: KeyRound, run: () => app.editAccount() },
    '-',
    { heading: t('window.practiceAs') },
    ...PRACTICE_PROVIDERS.map((id) => ({ label: PROVIDERS[id].name, icon: FlaskConical, run: () => tryPractice(id) })),
  ]);
</script>

<nav aria-label={t('window.navigation')}>
  <div class="brand">
    <img src={logo} alt="" width="24" height="24" draggable="false" />
    <span class="wide">Hoist</span>
    {#if app.info.isTestBuild}
      <span class="wide"><Badge title={t('settings.testBuild.help')}>{t('settings.testBuild')}</Badge></span>
    {/if}
  </div>
  <SidebarItem
    icon={ArrowUpFromLine}
    label={t('window.queue')}
    current={app.view.name === 'queue'}
    onclick={() => app.go({ name: 'queue' })}
  >
    {#if troubled}<TriangleAlert size={13} color="var(--warning)" aria-label={t('grid.filter.attention')} />{/if}
    {#if open > 0}<span class="count muted small">{count(open)}</span>{/if}
  </SidebarItem>
  <SidebarItem
    icon={History}
    label={t('window.history')}
    current={app.view.name === 'history'}
    onclick={() => app.go({ name: 'history' })}
  />
  <SidebarItem
    icon={FolderSync}
    label={t('folders.title')}
    current={app.view.name === 'folders'}
    onclick={() => app.go({ name: 'folders' })}
  >
    {#if folders.all.some(needsAttention)}<TriangleAlert
        size={13}
        color="var(--warning)"
        aria-label={t('grid.filter.attention')}
      />{/if}
  </SidebarItem>
  <p class="heading wide muted" aria-hidden="true">{t('window.accounts')}</p>
  <div class="accounts">
    <ul aria-label={t('window.accounts')}>
      {#each app.accounts as account (account.id)}<SidebarAccount {account} />{/each}
    </ul>
    <Menu entries={additions}>
      {#snippet trigger(attributes)}<SidebarItem icon={Plus} label={t('window.add')} quiet {...attributes} />{/snippet}
    </Menu>
  </div>
  <SidebarItem
    icon={Settings}
    label={t('window.settings')}
    current={app.view.name === 'settings'}
    onclick={() => app.go({ name: 'settings' })}
  />
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 1px;
    width: clamp(172px, 16vw, 220px);
    padding: 0 var(--space-2) 5px;
    overflow: hidden auto;
    border-right: 1px solid var(--border);
    background: var(--bg-subtle);
  }
  .brand {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: var(--bar-height);
    padding-left: var(--space-1);
    font-weight: 600;
  }
  .count {
    font-weight: 400;
    font-variant-numeric: tabular-nums;
  }
  .heading {
    margin: var(--space-4) var(--space-2) var(--space-1);
    font-size: 11px;
    font-weight: 500;
  }
  .accounts {
    flex: 1 0 60px;
    overflow: hidden auto;
  }
  @media (width < 760px) {
    nav {
      width: 49px;
    }
    nav,
    .accounts {
      scrollbar-width: none;
    }
    .wide {
      display: none;
    }
  }
</style>
