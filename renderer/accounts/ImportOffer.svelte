<script lang="ts">
  import FileKey from '@lucide/svelte/icons/file-key';
  import Button from '../ui/Button.svelte';
  import { t } from '../ui/i18n.svelte';

  interface Props {
    isDragging: boolean;
    onread(from: 'picker' | 'usual'): void;
  }

  const { isDragging, onread }: Props = $props();
</script>

<div class={['offer wrap', { isDragging }]} title={t('accountForm.import.formats')}>
  <FileKey size={16} color="var(--text-muted)" />
  <p>{t('accountForm.import.drop')}</p>
  <div class="inline">
    <Button size="small" onclick={() => onread('picker')}>{t('accountForm.import.pick')}</Button>
    <Button size="small" onclick={() => onread('usual')}>{t('accountForm.import.search')}</Button>
  </div>
</div>

<style>
  .offer {
    align-items: center;
    padding: 10px var(--space-3);
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius-lg);
    background: var(--bg-subtle);

    &.isDragging {
      border-color: var(--accent-text);
      background: var(--accent-soft);
    }
  }
  p {
    flex: 1 0 auto;
  }
</style>
