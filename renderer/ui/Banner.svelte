<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import type { Icon, Tone } from './types';

  interface Props {
    tone?: Tone;
    icon?: Icon;
    title?: string;
    /** For the answer to an action, in a dialog that may be scrolled elsewhere. */
    scrollsIntoView?: boolean;
    children?: Snippet;
    actions?: Snippet;
  }

  const { tone = 'neutral', icon, title, scrollsIntoView, children, actions }: Props = $props();
  const ICONS = { neutral: Info, accent: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };
  const Glyph = $derived(icon ?? ICONS[tone]);
</script>

<div
  class="banner"
  data-tone={tone}
  role={tone === 'danger' ? 'alert' : 'status'}
  {@attach (banner) => void (scrollsIntoView && banner.scrollIntoView({ block: 'nearest' }))}
>
  <Glyph size={15} />
  <div class="content">
    <div class="text selectable">
      {#if title}<p class="title">{title}</p>{/if}
      {@render children?.()}
    </div>
    {#if actions}<div class="actions">{@render actions()}</div>{/if}
  </div>
</div>

<style>
  .banner {
    display: flex;
    gap: var(--space-2);
    padding: var(--space-2) 10px;
    border: 1px solid color-mix(in srgb, var(--tone) 18%, transparent);
    border-radius: var(--radius);
    background: var(--tone-soft);

    > :global(svg) {
      margin-top: 2px;
      color: var(--tone);
    }
  }
  .content,
  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
    min-width: 0;
  }
  .content {
    flex: 1;
  }
  .text {
    flex: 1 1 360px;
    min-width: 0;
  }
  .title {
    font-weight: 600;
  }
</style>
