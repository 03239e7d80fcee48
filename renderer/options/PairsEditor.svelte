<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { onMount, tick, untrack } from 'svelte';
  import { metadataBytes } from '../../electron/model/options/check-pairs';
  import type { PairOption } from '../../electron/model/options/schema';
  import Button from '../ui/Button.svelte';
  import ErrorText from '../ui/ErrorText.svelte';
  import { t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import { holdDraft } from './drafts';
  import type { Editor } from './editor';
  import { PairRows, type PairRow } from './pair-rows.svelte';

  const { editor, kind }: { editor: Editor; kind: PairOption } = $props();
  const pairs = untrack(() => new PairRows(kind, (patch) => editor.edit(patch)));
  let group: HTMLElement;

  const origin = $derived(editor.originOf(kind));
  const usage = $derived.by(() => {
    const { provider } = editor;
    const held = editor.values[kind];
    if (!held) return undefined;
    return kind === 'tags'
      ? t('panel.pair.count', { used: held.length, limit: provider.limits.tags?.count ?? 0 })
      : t('panel.pair.bytes', { used: metadataBytes(held, provider), limit: provider.limits.metadataBytes });
  });

  $effect(() => {
    const { common, mixedPairs } = editor.view;
    untrack(() => pairs.show(common[kind] ?? [], mixedPairs[kind]));
  });
  onMount(() => holdDraft(() => pairs.commitAll()));

  async function add(): Promise<void> {
    pairs.add();
    await tick();
    group.querySelector<HTMLElement>('li:last-child input')?.focus();
  }

  function remove(row: PairRow): void {
    pairs.remove(row);
    group.querySelector<HTMLElement>('.add')?.focus();
  }

  /** A line is committed as a whole, when the focus leaves it. */
  function committing(row: PairRow) {
    return {
      onblur({ target, relatedTarget }: FocusEvent): void {
        const stays =
          relatedTarget instanceof HTMLInputElement && relatedTarget.parentNode === (target as Node).parentNode;
        if (!stays) pairs.commit(row);
      },
      onkeydown(event: KeyboardEvent): void {
        if (event.key === 'Enter' && !event.isComposing) pairs.commit(row);
      },
    };
  }
</script>

<div class="pairs" role="group" aria-label={t(`option.${kind}`)} bind:this={group}>
  <p class="muted small">{t(`option.${kind}.help`)}</p>
  <ul hidden={pairs.rows.length === 0}>
    {#each pairs.rows as row (row.id)}
      <li>
        <TextInput
          aria-label={t('panel.pair.name', { kind })}
          placeholder={t('panel.pair.namePlaceholder')}
          readonly={row.mixed}
          bind:value={row.name}
          {...committing(row)}
        />
        <TextInput
          aria-label={t('panel.pair.value', { kind })}
          placeholder={t(row.mixed ? 'panel.mixed' : 'panel.pair.valuePlaceholder')}
          bind:value={row.value}
          {...committing(row)}
        />
        <IconButton icon={X} label={t('panel.removeThing', { thing: row.name })} onclick={() => remove(row)} />
      </li>
    {/each}
  </ul>
  {#if origin}<p class="muted small">{origin}</p>{/if}
  <ErrorText text={editor.errorAt(kind)} />
  <div class="foot inline">
    <Button class="add" size="small" icon={Plus} onclick={add}>{t('panel.pair.add', { kind })}</Button>
    <span class="muted small">{usage}</span>
  </div>
</div>

<style>
  .pairs {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) auto;
    gap: var(--space-1);

    & + li {
      margin-top: var(--space-1);
    }
  }
  .foot {
    justify-content: space-between;
  }
</style>
