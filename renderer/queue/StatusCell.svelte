<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleArrowDown from '@lucide/svelte/icons/circle-arrow-down';
  import CircleArrowUp from '@lucide/svelte/icons/circle-arrow-up';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CircleMinus from '@lucide/svelte/icons/circle-minus';
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Clock from '@lucide/svelte/icons/clock';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { QueueRow } from '../../electron/model/queue';
  import { app } from '../app.svelte';
  import { t } from '../ui/i18n.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import RowIcon from '../ui/RowIcon.svelte';
  import type { Icon } from '../ui/types';
  import Detail from './Detail.svelte';
  import { rowStatus, type StatusKind } from './row-status';

  /** Any other kind is done, and has a tick. */
  const ICONS: Partial<Record<StatusKind, Icon>> = {
    ready: CircleDashed,
    blocked: CircleAlert,
    secret: KeyRound,
    waiting: Clock,
    held: CirclePause,
    sending: CircleArrowUp,
    finishing: CircleArrowUp,
    retrying: RotateCw,
    paused: CirclePause,
    conflict: CircleQuestionMark,
    restoring: Clock,
    warned: TriangleAlert,
    incomplete: CircleAlert,
    skipped: CircleMinus,
    failed: CircleX,
    cancelled: Ban,
  };

  const { row }: { row: QueueRow } = $props();
  const { kind, tone, label, detail, progress } = $derived(rowStatus(row, !!app.holdOn(row.destination)));
  const icon = $derived(ICONS[kind] ?? CircleCheck);
</script>

<div class="status" data-tone={tone} title={detail}>
  <RowIcon icon={row.kind === 'download' && icon === CircleArrowUp ? CircleArrowDown : icon} size={14} />
  {#if kind !== 'sending'}<span class="label truncate">{label}</span>{/if}
  {#if progress !== undefined}
    <span class="bar"><ProgressBar value={progress} {label} muted={kind === 'paused'} /></span>
    <span class="percent small">{t('row.percent', { share: Math.floor(progress * 100) / 100 })}</span>
  {/if}
  {#if detail}<Detail>{detail}</Detail>{/if}
</div>

<style>
  .status {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 6px;
    min-width: 0;

    > :global(svg) {
      color: var(--tone);
    }
  }
  [data-tone='danger'] .label,
  [data-tone='warning'] .label {
    color: var(--tone);
  }
  .bar {
    flex: 0 0 clamp(32px, 30%, 140px);
  }
  .percent {
    flex: none;
    min-width: 4ch;
  }
</style>
