<!-- @component A list, with a pane about its selection beside it or, where there is no room, beneath it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';

  interface Props {
    /** The pane is shown while it has a title. */
    title?: string;
    onclose(): void;
    details: Snippet;
    children: Snippet;
  }

  const { title, onclose, details, children }: Props = $props();
</script>

<div class="frame">
  <div class="split">
    <div class="list">{@render children()}</div>
    {#if title !== undefined}
      <aside class="stack" aria-label={t('bucket.details')}>
        <div class="head">
          <h2 class="grow selectable">{title}</h2>
          <IconButton icon={X} size="small" label={t('bucket.closeDetails')} onclick={onclose} />
        </div>
        {@render details()}
      </aside>
    {/if}
  </div>
</div>

<style>
  .frame {
    display: flex;
    flex: 1 1 0;
    min-height: 160px;
    container-type: inline-size;
  }
  .split,
  .list {
    display: flex;
    flex: 1;
    min-width: 0;
  }
  .list {
    flex-direction: column;
  }
  aside {
    flex: none;
    width: 340px;
    padding: var(--space-3);
    overflow: auto;
    border-left: 1px solid var(--border);
  }
  .head {
    display: flex;
    align-items: start;
    gap: var(--space-2);
  }
  @container (width < 600px) {
    .split {
      flex-direction: column;
    }
    .list {
      min-height: 160px;
    }
    aside {
      width: auto;
      border-top: 1px solid var(--border);
      border-left: 0;
    }
  }
</style>
