<script lang="ts">
  interface Props {
    /** From 0 to 1. */
    value: number;
    label: string;
    muted?: boolean;
  }

  const { value, label, muted }: Props = $props();
  const percent = $derived(Math.floor(Math.min(1, value || 0) * 100));
</script>

<div class="track" role="progressbar" aria-label={label} aria-valuenow={percent}>
  <div class={['fill', { muted }]} style:width="{percent}%"></div>
</div>

<style>
  .track {
    width: 100%;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--border-strong);
    forced-color-adjust: none;
  }
  .fill {
    height: 100%;
    border-radius: inherit;
    background: light-dark(var(--accent), var(--accent-text));
  }
  .muted {
    background: var(--text-muted);
  }
</style>
