<script lang="ts">
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import { t } from '../ui/i18n.svelte';
  import { followTask, type Scope } from './task.svelte';

  const { scope, oncleared, onclose }: { scope: Scope; oncleared(): void; onclose(): void } = $props();
  const progress = followTask();

  async function clear(): Promise<void> {
    const count = await call('history.clear', { filter: scope.filter });
    app.toast(t('history.clear.done', { count }));
    oncleared();
  }
</script>

<ActionDialog
  title={t('history.clear.title', { scope: scope.kind })}
  confirmLabel={t('history.clear.confirm')}
  danger
  onconfirm={clear}
  {onclose}
>
  <p>{t('history.clear.help')}</p>
  {#if progress.done > 0}<p class="muted">{t('history.progress', { count: progress.done })}</p>{/if}
</ActionDialog>
