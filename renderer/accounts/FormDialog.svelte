<script lang="ts">
  import { onMount, tick, type Snippet } from 'svelte';
  import type { Account } from '../../electron/model/account';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import Combobox from '../ui/Combobox.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import Field from '../ui/Field.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import ConnectionSection from './ConnectionSection.svelte';
  import DefaultsSection from './DefaultsSection.svelte';
  import type { AccountForm } from './form.svelte';
  import KeyFields from './KeyFields.svelte';
  import LocationFields from './LocationFields.svelte';
  import PresignedFields from './PresignedFields.svelte';
  import RemoveDialog from './RemoveDialog.svelte';
  import SaveFailure from './SaveFailure.svelte';

  interface Props {
    form: AccountForm;
    onsaved(account: Account): void;
    /** Stands in for Cancel where another step came before. */
    onback?(): void;
    onclose(): void;
    /** Shown above the fields. */
    children: Snippet;
  }

  const { form, onsaved, onback, onclose, children }: Props = $props();
  const { draft, basis, answer } = $derived(form);
  const WAYS = ['keys', 'pass', 'anonymous'] as const;
  let isRemoving = $state(false);
  let fields = $state<HTMLElement>();

  async function focusProblem(): Promise<void> {
    await tick();
    fields?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }

  onMount(() => void focusProblem());

  async function test(): Promise<void> {
    await form.test();
    await focusProblem();
  }

  async function save(): Promise<void> {
    const account = await form.save();
    if (account) onsaved(account);
    else await focusProblem();
  }

  function saveToMemory(): void {
    draft.inMemory = true;
    void save();
  }
</script>

{#snippet access()}
  {#if draft.access === 'practice'}
    <Banner>{t('accountForm.practice')}</Banner>
  {:else if draft.access === 'pass'}
    <PresignedFields {form} />
  {:else}
    <LocationFields {form} />
    {#if draft.access !== 'anonymous'}<KeyFields {form} />{/if}
  {/if}
  <div class="columns">
    {#if draft.access !== 'pass' && draft.access !== 'practice'}
      {@const isNeeded = draft.access === 'anonymous'}
      <Field
        label={t(isNeeded ? 'accountForm.bucket' : 'accountForm.defaultBucket')}
        note={isNeeded ? undefined : t('accountForm.optional')}
        help={isNeeded ? t('accountForm.anonymous.help') : undefined}
        error={form.errorAt('defaultBucket')}
      >
        <Combobox bind:value={draft.defaultBucket} options={form.buckets.map((value) => ({ value }))} />
      </Field>
    {/if}
    <Field label={t('accountForm.name')} note={t('accountForm.optional')} error={form.errorAt('name')}>
      <TextInput bind:value={draft.name} placeholder={draft.access === 'keys' ? form.provider?.name : undefined} />
    </Field>
  </div>
{/snippet}

<Dialog title={t(draft.id ? 'accountForm.editTitle' : 'accountForm.addTitle')} width={580} {onclose} onsubmit={save}>
  {@render children()}
  <div class="stack" bind:this={fields}>
    {#if basis.draft.id || basis.draft.ticket}
      {@render access()}
    {:else}
      <Tabs
        label={t('accountForm.access')}
        tabs={WAYS.map((value) => ({ value, label: t(`accountForm.access.${value}`) }))}
        value={draft.access}
        onchange={(way) => form.chooseAccess(way)}
      >
        {@render access()}
      </Tabs>
    {/if}
    <div class="sections">
      <ConnectionSection {form} />
      <DefaultsSection {form} />
    </div>
  </div>
  {#if answer.result?.failure}
    <FailureNote title={tell(answer.result.message)} failure={answer.result.failure} scrollsIntoView />
  {:else if answer.result}
    {@const { message, warnings } = answer.result}
    <Banner tone={warnings.length > 0 ? 'warning' : 'success'} scrollsIntoView>
      {#each [message, ...warnings] as line (line.id)}<p>{tell(line)}</p>{/each}
    </Banner>
  {/if}
  {#if answer.failure}<SaveFailure failure={answer.failure} onmemory={saveToMemory} />{/if}

  {#snippet footer()}
    <Button busy={form.busy === 'test'} onclick={test}>{t('accountForm.test')}</Button>
    {#if draft.id && !draft.ticket}
      <Button variant="ghost" onclick={() => (isRemoving = true)}>{t('accountForm.remove')}</Button>
    {/if}
    <span class="grow"></span>
    <Button onclick={() => (onback ?? onclose)()}>{t(onback ? 'accountForm.back' : 'ui.cancel')}</Button>
    <Button type="submit" variant="primary" busy={form.busy === 'save'}>{t('accountForm.save')}</Button>
  {/snippet}
</Dialog>

{#if isRemoving && draft.id}
  <RemoveDialog id={draft.id} name={basis.draft.name} onremoved={onclose} onclose={() => (isRemoving = false)} />
{/if}

<style>
  .sections {
    margin: var(--space-1) 0 calc(-1 * var(--space-3));
  }
</style>
