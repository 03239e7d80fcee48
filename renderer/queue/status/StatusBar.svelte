<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import { countOf, FINISHED_STATES } from '../../../electron/model/queue';
  import { DONE_STATUSES } from '../../../electron/model/receipt';
  import { app } from '../../app.svelte';
  import Button from '../../ui/Button.svelte';
  import { bytes, duration, rate, t } from '../../ui/i18n.svelte';
  import ProgressBar from '../../ui/ProgressBar.svelte';
  import Spinner from '../../ui/Spinner.svelte';
  import { act, ACTIONS, fitsAll } from '../actions';
  import { queue } from '../queue.svelte';
  import RateLimit from './RateLimit.svelte';
  import ThroughputGraph from './ThroughputGraph.svelte';

  const summary = $derived(app.summary);
  const { counts, blocked = 0 } = $derived(summary);
  const done = $derived(countOf(counts, FINISHED_STATES));
  const underWay = $derived(counts.queued + counts.paused + counts.conflict);
  const parts = $derived([
    underWay > 0 && t('status.progress', { done, total: done + underWay + counts.failed }),
    ...([...DONE_STATUSES, 'skipped'] as const).map(
      (state) => underWay === 0 && counts[state] > 0 && t(`status.${state}`, { count: counts[state] }),
    ),
    counts.ready > blocked &&
      (blocked > 0
        ? t('status.readyCount', { count: counts.ready - blocked })
        : t('status.ready', { count: counts.ready, size: bytes(summary.readyBytes) })),
    counts.paused > 0 && t('status.paused', { count: counts.paused }),
    counts.cancelled > 0 && t('status.cancelled', { count: counts.cancelled }),
    summary.action && t('status.action', summary.action),
    summary.planning && t('status.walking'),
  ]);
  const words = $derived(parts.filter(Boolean).join(' · '));
  const action = $derived((['pause', 'resume', 'retry'] as const).find((each) => fitsAll(each)));
</script>

<section class="bar small" aria-label={t('status.title')}>
  {#if underWay > 0}
    <div class="overall">
      <ProgressBar value={summary.sentBytes / summary.totalBytes} label={t('status.overall')} muted={!summary.busy} />
    </div>
  {/if}
  {#if summary.planning || summary.action}<Spinner />{/if}
  <span class="words truncate" title={words}>{words}</span>
  {#if blocked > 0}
    <button type="button" class="failed" onclick={() => queue.narrow('blocked', '')}>
      {t('status.blocked', { count: blocked })}
    </button>
  {/if}
  {#if counts.failed > 0}
    <button type="button" class="failed" onclick={() => queue.narrow('failed', '')}>
      {t('status.failed', { count: counts.failed })}
    </button>
  {/if}
  {#if summary.excluded > 0}
    <button
      type="button"
      class="muted"
      title={app.settings.excludes.join(', ')}
      onclick={() => app.go({ name: 'settings' })}
    >
      {t('status.excluded', { count: summary.excluded })}
    </button>
  {/if}
  {#if summary.busy}
    <ThroughputGraph samples={summary.throughput} />
    <span class="muted" title={t('status.connections', { count: summary.connections })}>
      {rate(summary.bytesPerSecond)}
      {#if summary.secondsLeft !== undefined}· {t('status.left', { time: duration(summary.secondsLeft) })}{/if}
    </span>
  {/if}
  <div class="end inline">
    <Gauge size={14} color="var(--text-muted)" />
    <div class="limit"><RateLimit /></div>
    {#if action}
      <Button icon={ACTIONS[action].icon} onclick={() => act(action, 'all')}>{t(`grid.all.${action}`)}</Button>
    {:else if done > 0}
      <Button onclick={() => queue.clearFinished()}>{t('grid.clearFinished')}</Button>
    {/if}
  </div>
</section>

<style>
  .bar {
    --control-height: 26px;
    position: relative;

    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-3);
    padding: 6px var(--space-3);
    border-top: 1px solid var(--border);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .overall {
    width: clamp(40px, 7vw, 96px);
  }
  /* It is cut short before the bar takes a second line. */
  .words {
    flex: 1 1 8em;
    max-width: max-content;
  }
  button {
    text-decoration: underline dotted;
    text-underline-offset: 3px;
  }
  .failed {
    color: var(--danger);
  }
  .end {
    margin-left: auto;
  }
  .limit {
    width: 100px;
  }
  @media (width < 1100px) {
    .overall {
      position: absolute;
      inset: -2px 0 auto;
      width: auto;
    }
    .bar > :global(svg) {
      display: none;
    }
  }
</style>
