<!-- @component Deletes objects, folders, a version, or delete markers, after saying how much goes and whether that can be undone. -->

<script lang="ts">
  import { untrack } from 'svelte';
  import { deletionEffect, type Refused } from '../../electron/model/buckets';
  import type { PinnedObject } from '../../electron/model/job';
  import type { ObjectVersion } from '../../electron/model/objects';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import Banner from '../ui/Banner.svelte';
  import Facts from '../ui/Facts.svelte';
  import { bytes, date, t } from '../ui/i18n.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { notices } from '../ui/notices.svelte';
  import ConfirmBatch from './ConfirmBatch.svelte';
  import { nameOf, type Bucket } from './places';
  import { Tally } from './tally.svelte';
  import TallyLine from './TallyLine.svelte';

  interface Props {
    place: Bucket;
    /** All of one kind. */
    targets: (ObjectVersion | { key: string; versionId?: undefined; etag?: string; size?: number })[];
    folders?: string[];
    /** `isAll` unless some were refused. */
    ondone(isAll: boolean): void;
    /** Undo has brought the objects back. */
    onundone?(): void;
    onclose(): void;
  }

  const props: Props = $props();
  // What was asked about is what gets deleted, whatever happens to the list behind.
  const { place, targets, folders = [], ondone, onundone } = untrack(() => ({ ...props }));
  const [first] = targets;
  const version = first?.versionId === undefined ? undefined : first;
  const kind = !version ? 'objects' : version.isDeleteMarker ? 'markers' : 'version';
  // Asked afresh: a promise that this can be undone must not rest on an old answer.
  const versioning = version ? 'unknown' : call('buckets.versioning', place);
  const tally = new Tally(place, { objects: targets, folders }, () => true);
  const name = nameOf(folders[0] ?? first?.key ?? '');
  const count = folders.length + targets.length;
  let deletedBefore = $state<number>();

  async function remove(listed: PinnedObject[], signal: AbortSignal): Promise<Refused[]> {
    const objects = listed.map(({ key, versionId, etag, size }) => ({ key, versionId, etag, size }));
    deletedBefore = app.summary.counts.deleted;
    const jobId = (await call('queue.add', { kind: 'delete', ...place, objects }))!;
    const cancel = (): Promise<void> => call('queue.cancelJob', { jobId });
    if (signal.aborted) await cancel();
    signal.onabort = cancel;
    const undone = await call('queue.undoneOf', { jobId });
    signal.onabort = null;
    // What the dialog calls refused must not be deleted later, when a hold is lifted.
    if (undone.length > 0) await cancel();
    return undone;
  }

  async function undo(deleted: PinnedObject[]): Promise<void> {
    const objects = deleted.map(({ key }) => ({ key }));
    const jobId = (await call('queue.add', { kind: 'undelete', ...place, objects }))!;
    const refused = await call('queue.undoneOf', { jobId });
    if (refused[0]) notices.fail(refused[0].failure);
    if (refused.length < objects.length)
      app.toast(t('bucket.delete.undone', { count: objects.length - refused.length }));
    onundone?.();
  }

  function report(deleted: PinnedObject[], canUndo: boolean): void {
    const text = t(`bucket.delete.${kind}.done`, { count: deleted.length, name: nameOf(deleted[0]!.key) });
    app.toast(text, canUndo ? { label: t('bucket.delete.undo'), run: () => undo(deleted) } : undefined);
    ondone(deleted.length === tally.kept.length);
  }
</script>

{#await versioning then known}
  {@const effect = deletionEffect(known, version)}
  {@const isSafe = effect === 'hidden' || effect === 'marker-removed'}
  <ConfirmBatch
    title={t(`bucket.delete.${folders.length === 0 ? kind : count > 1 ? 'folders' : 'folder'}.title`, { count, name })}
    confirmLabel={t(
      kind === 'markers'
        ? 'bucket.delete.confirmMarker'
        : isSafe
          ? 'bucket.delete.confirm'
          : 'bucket.delete.confirmForGood',
    )}
    danger={kind !== 'markers'}
    refusedTitle="bucket.delete.refused"
    items={tally.isDone ? tally.kept : []}
    act={remove}
    ondone={(deleted) => report(deleted, effect === 'hidden')}
    onclose={props.onclose}
  >
    {#if kind === 'objects' && (count > 1 || folders.length > 0)}<TallyLine {tally} />{/if}
    <Banner tone={isSafe ? 'neutral' : 'warning'}><p>{t(`bucket.delete.${effect}`)}</p></Banner>
    <Facts
      facts={[
        { label: t('history.bucket'), value: place.bucket },
        ...(count > 1
          ? []
          : [
              { label: t('history.key'), value: folders[0] ?? first?.key },
              { label: t('receipt.version'), value: version?.versionId, mono: true },
              { label: t('bucket.modified'), value: version?.modifiedAt ? date(version.modifiedAt) : undefined },
              { label: t('bucket.size'), value: first?.size === undefined ? undefined : bytes(first.size) },
            ]),
      ]}
    />
    {#if deletedBefore !== undefined && tally.count > 1}
      <ProgressBar
        value={(app.summary.counts.deleted - deletedBefore) / tally.count}
        label={t('bucket.delete.progress')}
      />
    {/if}
  </ConfirmBatch>
{/await}
