<script lang="ts" module>
  import { SvelteSet } from 'svelte/reactivity';
  import type { MessageId } from '../../electron/model/messages';

  /** Sections stay as the person left them when the selection moves. */
  const unfolded = new SvelteSet<MessageId>();
  let previewing = $state(false);
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { contentTypeOf } from '../../electron/model/options/content-type';
  import { app } from '../app.svelte';
  import Banner from '../ui/Banner.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import Section from '../ui/Section.svelte';
  import { Editor, exampleAccount } from './editor';
  import OptionFields from './OptionFields.svelte';
  import PresetBar from './PresetBar.svelte';
  import RenameField from './RenameField.svelte';
  import RequestPreview from './RequestPreview.svelte';
  import type { SelectedRows } from './selected-rows.svelte';
  import UnusableOptions from './UnusableOptions.svelte';

  const props: { selected: SelectedRows } = $props();
  // Read once: a draft that is committed as this editor goes away belongs to these rows, not to the next.
  const selected = untrack(() => props.selected);
  const summary = $derived(selected.summary!);
  const only = $derived(summary.count === 1 ? summary.first : undefined);
  const account = $derived(app.account(summary.accountId));

  const editor = new Editor({
    account: () => account ?? exampleAccount('s3'),
    view: () => selected.summary!,
    edit: (patch) => void selected.edit({ ...patch, provider: account?.provider }),
  });
  const fileProblems = $derived(summary.problems.filter(({ field }) => field === 'file' || field === 'size'));
</script>

{#if only?.failure}<FailureNote failure={only.failure} />{/if}
{#each only?.warnings ?? [] as warning, index (index)}<Banner tone="warning">{tell(warning)}</Banner>{/each}
{#each fileProblems as problem, index (index)}<Banner tone="danger">{tell(problem.message)}</Banner>{/each}
<UnusableOptions {editor} />
{#if !account}<p class="muted small">{t('panel.noAccount')}</p>{/if}
{#if summary.editable < summary.count}
  <p class="muted small">{t('panel.someFinished', { count: summary.editable })}</p>
{:else if only && only.sentBytes > 0}
  <p class="muted small">{t('panel.started')}</p>
{/if}

<PresetBar {editor} provider={account?.provider} />

{#if summary.first}
  <RenameField
    first={summary.first}
    isOnly={!!only}
    error={editor.errorAt('key')}
    onrename={(name) => selected.rename(name)}
  />
{/if}

<OptionFields {editor} {unfolded} guessedType={only && contentTypeOf(only.name, editor.values.contentEncoding)}>
  {#if summary.first}
    <Section title={t('panel.section.preview')} bind:open={previewing}>
      <RequestPreview row={summary.first} among={summary.count} />
    </Section>
  {/if}
</OptionFields>
