<script lang="ts">
  import File from '@lucide/svelte/icons/file';
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import FileCode from '@lucide/svelte/icons/file-code';
  import FileText from '@lucide/svelte/icons/file-text';
  import Film from '@lucide/svelte/icons/film';
  import Image from '@lucide/svelte/icons/image';
  import Music from '@lucide/svelte/icons/music';
  import { isFinished, type QueueRow } from '../../electron/model/queue';
  import { app } from '../app.svelte';
  import { t } from '../ui/i18n.svelte';
  import RowIcon from '../ui/RowIcon.svelte';
  import type { Icon } from '../ui/types';
  import { ownDestination } from './actions';

  const ICONS: [RegExp, Icon][] = [
    [/\.(jpe?g|png|gif|webp|avif|svg|heic|tiff?|ico)$/i, Image],
    [/\.(mp4|mov|mkv|webm|avi)$/i, Film],
    [/\.(mp3|wav|flac|m4a|ogg)$/i, Music],
    [/\.(zip|gz|tgz|tar|zst|xz|7z|rar)$/i, FileArchive],
    [/\.(html?|css|m?js|json|xml|ya?ml)$/i, FileCode],
    [/\.(txt|md|pdf|csv|docx?|log)$/i, FileText],
  ];

  /** The second half of a folder draws the ellipsis, and needs letters to give up for it. */
  const SHORTEST_END = 6;

  const { row }: { row: QueueRow } = $props();
  const icon = $derived(ICONS.find(([names]) => names.test(row.name))?.[1] ?? File);
  const name = $derived(row.name.slice(row.namedAbove) || row.name);
  const cut = $derived(Math.max(0, name.lastIndexOf('/')));
  /** The folder is drawn in two halves, split at the separator nearest to its middle. */
  const middle = $derived.by(() => {
    const separators = name.slice(0, Math.max(0, cut - SHORTEST_END)).matchAll(/[/_-]/g);
    const offCentre = (index: number): number => Math.abs(index - cut / 2);
    return [...separators].reduce((best, { index }) => (offCentre(index) < offCentre(best) ? index : best), 0);
  });
  const own = $derived(isFinished(row) || row.namedAbove !== undefined ? undefined : ownDestination(row));
</script>

{#if row.namedAbove !== undefined}<span class="indent"></span>{/if}
<RowIcon {icon} size={15} strokeWidth={1.6} color="var(--text-muted)" />
<span class="name" title={row.destination ? `${row.destination.bucket}/${row.key}` : row.path}>
  <span class="start muted">{name.slice(0, middle)}</span><span class={['end muted truncate', { long: cut > 3 }]}>
    <bdi>{name.slice(middle, cut)}</bdi>
  </span><span class="file truncate">{name.slice(cut)}</span>
</span>
{#if own}
  {@const place = `${own.bucket}/${own.prefix}`}
  <span class="muted small truncate" title={`${app.account(own.accountId)?.name ?? ''} / ${place}`}>
    {t('grid.goesTo', { place })}
  </span>
{/if}

<style>
  .name {
    display: flex;
    min-width: 0;
  }
  .indent {
    flex: 0 0 14px;
  }
  /* The folder gives way first, from its middle: like-named files differ at its start or its end.
Letters that do not fit in the first half wrap out of sight, and the second half draws the ellipsis. */
  .start {
    height: 1lh;
    overflow: hidden;
    line-break: anywhere;
    white-space: break-spaces;
  }
  .end {
    direction: rtl;
  }
  .file {
    flex: none;
    max-width: 100%;
  }
  .long {
    min-width: 1.6em;
  }
  .long + .file {
    max-width: calc(100% - 1.6em);
  }
</style>
