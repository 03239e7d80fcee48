<!-- @component One object: what can be done with it, its versions, and the facts of the version chosen. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount } from 'svelte';
  import type { ObjectDetails } from '../../electron/model/buckets';
  import { failureOf } from '../../electron/model/failure';
  import type { UploadOfKey } from '../../electron/model/history';
  import type { ObjectVersion } from '../../electron/model/objects';
  import { call } from '../bridge';
  import { lifetimeChoices } from '../links/copy';
  import CopyLinks from '../links/CopyLinks.svelte';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import ChangeButtons from './changes/ChangeButtons.svelte';
  import { edits, makeCurrent, undelete } from './changes/changes.svelte';
  import { download } from './download';
  import DeleteDialog from './DeleteDialog.svelte';
  import { Listing } from './listing.svelte';
  import ObjectContent from './ObjectContent.svelte';
  import ObjectFacts from './ObjectFacts.svelte';
  import type { Bucket } from './places';
  import VersionList from './VersionList.svelte';

  interface Props {
    place: Bucket;
    key: string;
    /** The delete marker to start on, for an object that is deleted. */
    marker?: ObjectVersion;
    /** Absent for an object that is deleted already. */
    ondelete?(): void;
    /** The latest version is now another, or there is none. */
    onchange(): void;
  }

  const { place, key, marker, ondelete, onchange }: Props = $props();
  /** Rows that the arrow keys only pass over cost no request. */
  const DEBOUNCE_MS = 120;
  const versions = new Listing<ObjectVersion>();
  let uploads = $state.raw<UploadOfKey[]>([]);
  let picked = $state.raw<ObjectVersion>();
  let deleting = $state.raw<ObjectVersion>();
  let customerKey = $state<string>();
  let details = $state.raw<ObjectDetails>();
  let linkSeconds = $state('3600');
  let isDebounced = $state(false);

  const version = $derived(picked ?? marker);
  const object = $derived({ key, versionId: version?.versionId, customerKey });
  const source = $derived({ ...place, objects: [object] });

  onMount(() => {
    const timer = setTimeout(async () => {
      isDebounced = true;
      const address = { ...place, key };
      void versions.load((next) => call('buckets.versions', { ...address, next }));
      uploads = await call('history.uploadsOf', address);
    }, DEBOUNCE_MS);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    if (!isDebounced || version?.isDeleteMarker) return;
    void edits.ended;
    let isWanted = true;
    details = undefined;
    void call('buckets.details', { ...place, ...object })
      .catch((error: unknown) => ({ failure: failureOf(error) }))
      .then((answer) => isWanted && (details = answer));
    return () => (isWanted = false);
  });

  function afterChange(wasLatest: boolean): void {
    picked = undefined;
    if (wasLatest) onchange();
    void versions.reload();
  }
</script>

{#if version?.isDeleteMarker}
  <Banner>
    <p>{t('bucket.isDeleteMarker')}</p>
    {#snippet actions()}
      {#if version.isLatest}
        <Button size="small" onclick={() => undelete(place, [key]).then(() => afterChange(true))}>
          {t('change.action.undelete')}
        </Button>
      {:else}<Button size="small" onclick={() => (deleting = version)}>{t('bucket.removeMarker')}</Button>{/if}
    {/snippet}
  </Banner>
{:else}
  {#if version && !version.isLatest}<Banner tone="accent">
      <p>{t('bucket.olderVersion')}</p>
      {#snippet actions()}<Button
          size="small"
          onclick={() => makeCurrent(place, { ...object, size: version.size }).then(() => afterChange(true))}
        >
          {t('change.action.makeCurrent')}
        </Button>{/snippet}
    </Banner>{/if}
  <div class="wrap">
    <Button icon={Download} onclick={() => download(place, [object])}>
      {t('download.action')}
    </Button>
    {#if version}
      <Button icon={Trash} onclick={() => (deleting = version)}>{t('bucket.deleteVersion')}</Button>
    {:else}
      <Button icon={Trash} onclick={ondelete}>{t('bucket.delete')}</Button>
    {/if}
  </div>
  <div class="wrap">
    <CopyLinks {source} seconds={Number(linkSeconds)} />
    <div class="grow">
      <Select aria-label={t('bucket.linkLasts')} options={lifetimeChoices()} bind:value={linkSeconds} />
    </div>
  </div>
  {#if ondelete && (!version || version.isLatest)}<ChangeButtons
      {place}
      entries={[{ key, customerKey, size: details?.head?.size }]}
    />{/if}
  {#if details?.customerKey}<p class="muted small">{t('bucket.linkNeedsKey')}</p>{/if}
{/if}

{#if details?.head && !version?.isDeleteMarker}
  {#key details}<ObjectContent {place} {object} head={details.head} />{/key}
{/if}

<VersionList listing={versions} {uploads} chosen={version} onchoose={(next) => (picked = next)} />

{#if version?.isDeleteMarker}
  <!-- A marker has no facts beyond its row. -->
{:else if details}
  {#if details.failure}<FailureNote failure={details.failure} />{/if}
  {#if details.customerKeyChoices?.length}
    <Field label={t('bucket.customerKey')}>
      <Select
        placeholder={t('bucket.chooseKey')}
        options={details.customerKeyChoices.map((value) => ({ value, label: value }))}
        bind:value={customerKey}
      />
    </Field>
  {/if}
  <ObjectFacts {key} {source} {details} {uploads} />
{:else}
  <p class="inline muted"><Spinner />{t('bucket.loading')}</p>
{/if}

{#if deleting}
  <DeleteDialog
    {place}
    targets={[deleting]}
    ondone={afterChange.bind(null, deleting.isLatest)}
    onclose={() => (deleting = undefined)}
  />
{/if}
