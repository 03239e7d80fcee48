<!-- @component The options panel for stored objects. Nothing changes until Apply. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { KnownVersioning, SampledOptions } from '../../../electron/model/buckets';
  import { failureOf, type Failure } from '../../../electron/model/failure';
  import type { ChangeRequest } from '../../../electron/model/ipc/changes';
  import { applyChange, changeFrom, checkChange, effectsOf, lostByEdit } from '../../../electron/model/options/change';
  import { namesChangedBy, replaces, SENDING_OPTIONS } from '../../../electron/model/options/change';
  import type { OptionsPatch } from '../../../electron/model/options/schema';
  import { summarizeOptions } from '../../../electron/model/options/summarize';
  import { namingOptions } from '../../../electron/model/receipt';
  import { app } from '../../app.svelte';
  import { call } from '../../bridge';
  import { commitDrafts } from '../../options/drafts';
  import { Editor } from '../../options/editor';
  import { library } from '../../options/library.svelte';
  import OptionFields from '../../options/OptionFields.svelte';
  import ActionDialog from '../../ui/ActionDialog.svelte';
  import Checkbox from '../../ui/Checkbox.svelte';
  import FailureNote from '../../ui/FailureNote.svelte';
  import { t, tell } from '../../ui/i18n.svelte';
  import Spinner from '../../ui/Spinner.svelte';
  import { describeChosen, type Chosen } from './changes.svelte';

  const props: { chosen: Chosen; start(request: ChangeRequest): Promise<void>; onclose(): void } = $props();
  const { chosen, start, onclose } = untrack(() => ({ ...props }));
  const account = app.account(chosen.accountId)!;
  let sample = $state.raw<SampledOptions>();
  let versioning = $state<KnownVersioning>('unknown');
  let patches = $state.raw<OptionsPatch[]>([]);
  let allowsLoss = $state(false);
  let failure = $state.raw<Failure>();

  const objects = $derived(sample?.objects ?? []);
  const change = $derived(changeFrom(patches));
  const names = $derived(namesChangedBy(change));
  const unread = $derived(
    [...new Set(objects.flatMap(({ unkept }) => unkept))].filter((name) => !replaces(change, name)),
  );
  const view = $derived.by(() => {
    const summary = summarizeOptions(objects.map(({ options }) => ({ values: applyChange(options, change) })));
    const problems = checkChange(account, change, library.customerKey(change.values.customerKey));
    // What could not be read must not look as if it were unset.
    return { ...summary, mixed: [...summary.mixed, ...unread], problems };
  });
  const editor = new Editor({
    account: () => account,
    view: () => view,
    omitted: () => SENDING_OPTIONS,
    edit: (patch) => (patches = [...patches, $state.snapshot(patch)]),
  });
  const classes = $derived(
    sample?.isPartial ? undefined : [...new Set(objects.flatMap(({ options }) => options.storageClass ?? []))],
  );
  const effects = $derived(names.length > 0 ? effectsOf(editor.provider, names, versioning, classes) : []);
  const lost = $derived(lostByEdit(editor.provider, unread, names));
  const canApply = $derived(objects.length > 0 && view.problems.length === 0 && (lost.length === 0 || allowsLoss));

  onMount(() => {
    void library.load();
    void call('buckets.versioning', chosen).then((known) => (versioning = known));
    call('buckets.options', chosen).then(
      (found) => (sample = found),
      (error: unknown) => (failure = failureOf(error)),
    );
  });

  async function submit(): Promise<boolean> {
    commitDrafts();
    if (!canApply) return false;
    if (names.length > 0) await start({ kind: 'update', ...chosen, patches, allowsLoss });
    return true;
  }
</script>

<!-- Enter only ends the typing in a field, so that what the change will do is seen before Apply. -->
<ActionDialog
  title={t('change.title.edit', describeChosen(chosen))}
  width={480}
  confirmLabel={t('change.confirm.edit')}
  disabled={!canApply}
  onconfirm={submit}
  {onclose}
>
  {#if failure ?? sample?.failure}<FailureNote failure={(failure ?? sample?.failure)!} />{/if}
  {#if objects.length > 0}
    <p class="muted small">{t(sample?.isPartial ? 'change.readSome' : 'change.readAll', { count: objects.length })}</p>
    <OptionFields {editor} />
  {:else if !sample && !failure}
    <p class="inline muted"><Spinner />{t('ui.loading')}</p>
  {:else if sample && !sample.failure}
    <p class="muted">{t('change.noObjects')}</p>
  {/if}
  {#snippet aside()}
    <div class="effects muted small" role="status">
      {#each effects as effect (effect.id)}<p>{tell(effect)}</p>{/each}
      {#if lost.length > 0}
        <Checkbox label={tell(namingOptions('change.acceptLoss', lost))} bind:checked={allowsLoss} />
      {/if}
    </div>
  {/snippet}
</ActionDialog>

<style>
  .effects {
    display: grid;
    gap: var(--space-1);
  }
</style>
