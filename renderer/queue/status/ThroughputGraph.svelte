<script lang="ts">
  import { rate, t } from '../../ui/i18n.svelte';

  /** Bytes sent in each second, oldest first. */
  const { samples }: { samples: number[] } = $props();
  const WIDTH = 90;
  const HEIGHT = 20;

  const peak = $derived(Math.max(1, ...samples));
  const line = $derived(
    samples
      .map(
        (sample, index) => `${(index / (samples.length - 1)) * WIDTH},${HEIGHT - (sample / peak) * (HEIGHT - 3) - 1}`,
      )
      .join(' '),
  );
</script>

{#if samples.length > 1}
  <svg width={WIDTH} height={HEIGHT} role="img">
    <title>{t('status.graph', { peak: rate(peak) })}</title>
    <polygon points="0,{HEIGHT} {line} {WIDTH},{HEIGHT}" />
    <polyline points={line} />
  </svg>
{/if}

<style>
  svg {
    flex: none;
  }
  polygon {
    fill: var(--accent-text);
    opacity: 0.14;
  }
  polyline {
    fill: none;
    stroke: var(--accent-text);
    stroke-width: 1.25;
    stroke-linejoin: round;
  }
</style>
