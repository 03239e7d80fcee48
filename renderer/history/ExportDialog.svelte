<script lang="ts">
  import { EXPORT_FORMATS, type ExportFormat } from '../../electron/model/history';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import { followTask, type Scope } from './task.svelte';

  const { scope, onclose }: { scope: Scope; onclose(): void } = $props();
  const progress = followTask();
  let format = $state<ExportFormat>('csv');

  async function save(): Promise<void> {
    const saved = await call('history.export', { filter: scope.filter, format });
    if (!saved) return;
    const run = (): Promise<void> => call('app.showInFolder', { path: saved.path });
    app.toast(t('history.export.done', { count: saved.count }), { label: t('grid.showInFolder'), run });
  }
</script>

<ActionDialog title={t('history.export.title')} confirmLabel={t('history.export.confirm')} onconfirm={save} {onclose}>
  <p>{t('history.export.scope', { scope: scope.kind })}</p>
  <Field label={t('history.export.format')}>
    <Select
      options={EXPORT_FORMATS.map((value) => ({ value, label: t(`history.export.${value}`) }))}
      bind:value={format}
    />
  </Field>
  {#if progress.done > 0}<p class="muted">{t('history.progress', { count: progress.done })}</p>{/if}
</ActionDialog>
