<!-- @component An object's versions, newest first. Choosing one again goes back to the object as a whole. -->
<script lang="ts">
  import ReceiptText from '@lucide/svelte/icons/receipt-text';
  import { entryIdOf, type UploadOfKey } from '../../electron/model/history';
  import type { ObjectVersion } from '../../electron/model/objects';
  import { app } from '../app.svelte';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import { bytes, count, date, t, tell } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import type { Listing } from './listing.svelte';

  interface Props {
    listing: Listing<ObjectVersion>;
    uploads: UploadOfKey[];
    chosen?: ObjectVersion;
    onchoose(version: ObjectVersion | undefined): void;
  }

  const { listing, uploads, chosen, onchoose }: Props = $props();
  // A bucket that never kept versions lists each object as one null version.
  const isUnversioned = $derived(listing.items.every((item) => item.versionId === 'null' && !item.isDeleteMarker));
</script>

{#if listing.failure}
  <p class="muted small">{t('bucket.versionsUnknown', { reason: tell(listing.failure.message) })}</p>
{/if}
{#if !isUnversioned}
  <section aria-label={t('bucket.versions')}>
    <h3>{t('bucket.versions')} <span class="muted">{count(listing.items.length)}{listing.hasMore ? '+' : ''}</span></h3>
    <ul>
      {#each listing.items as version, index (index)}
        {@const isChosen = version.versionId === chosen?.versionId}
        {@const entryId = version.isDeleteMarker ? undefined : entryIdOf(uploads, version)}
        <li class:chosen={isChosen}>
          <button
            type="button"
            class="grow"
            aria-pressed={isChosen}
            onclick={() => onchoose(isChosen ? undefined : version)}
          >
            <span class="inline">
              <span class="truncate">{version.modifiedAt ? date(version.modifiedAt) : ''}</span>
              {#if version.isDeleteMarker}
                <Badge tone="warning">{t('bucket.deleteMarker')}</Badge>
              {:else}
                <span class="size muted">{bytes(version.size ?? 0)}</span>
              {/if}
              {#if version.isLatest}<Badge tone="accent">{t('bucket.latest')}</Badge>{/if}
            </span>
            <span class="truncate muted mono" title={version.versionId}>
              {version.versionId === 'null' ? t('receipt.nullVersion') : version.versionId}
            </span>
            {#if version.etag}<span class="truncate muted mono" title={version.etag}>ETag {version.etag}</span>{/if}
          </button>
          {#if entryId !== undefined}
            <IconButton
              icon={ReceiptText}
              size="small"
              label={t('bucket.receipt')}
              onclick={() => app.go({ name: 'history', entryId })}
            />
          {/if}
        </li>
      {/each}
    </ul>
    {#if listing.hasMore}<Button size="small" busy={listing.loading} onclick={listing.more}>
        {t('bucket.showMore')}
      </Button>{/if}
  </section>
{/if}

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }
  h3 span {
    font-weight: 400;
  }
  ul {
    max-height: 232px;
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  li {
    display: flex;
    align-items: center;
    padding-right: var(--space-1);
    content-visibility: auto;
    contain-intrinsic-size: auto 64px;

    & + & {
      border-top: 1px solid var(--border);
    }
    &:hover {
      background: var(--bg-hover);
    }
    &.chosen {
      background: var(--bg-selected);
      box-shadow: inset 2px 0 var(--accent-text);
    }
  }
  .grow {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    padding: 6px var(--space-2);
    outline-offset: -2px;
    font-size: var(--text-sm);
    text-align: start;
  }
  .size {
    flex: none;
  }
</style>
