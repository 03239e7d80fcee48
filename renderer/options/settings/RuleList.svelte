<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { tick } from 'svelte';
  import type { Rule } from '../../../electron/model/options/schema';
  import { app } from '../../app.svelte';
  import Button from '../../ui/Button.svelte';
  import { t } from '../../ui/i18n.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import { passFocusOn } from '../../ui/keyboard';
  import Select from '../../ui/Select.svelte';
  import DraftInput from '../DraftInput.svelte';
  import { commitDrafts } from '../drafts';
  import { library } from '../library.svelte';
  import SettingsList from './SettingsList.svelte';

  /** Changed here first, so that a second edit builds on the first before that one is saved. */
  let rules = $derived(app.settings.rules);
  let list: HTMLElement;
  const firstPreset = $derived(library.presets[0]?.name);

  function save(change: (current: Rule[]) => Rule[]): void {
    commitDrafts();
    rules = change(rules);
    void app.updateSettings({ rules });
  }

  function edit(index: number, changes: Partial<Rule>): void {
    save((current) => current.map((rule, at) => (at === index ? { ...rule, ...changes } : rule)));
  }

  function moveUp(index: number): void {
    save((current) => current.toSpliced(index - 1, 2, current[index]!, current[index - 1]!));
  }

  function remove(index: number, button: Element): void {
    if (index === rules.length - 1) passFocusOn(button);
    save((current) => current.toSpliced(index, 1));
  }

  async function add(preset: string): Promise<void> {
    save((current) => [...current, { glob: '', preset }]);
    await tick();
    list.querySelector<HTMLElement>('li:last-child input')?.focus();
  }
</script>

<SettingsList title={t('rules.title')} help={`${t('rules.help')} ${firstPreset ? '' : t('rules.needPreset')}`}>
  {#snippet action()}
    <Button icon={Plus} disabled={!firstPreset} onclick={() => add(firstPreset!)}>{t('rules.add')}</Button>
  {/snippet}
  <ul bind:this={list}>
    {#each rules as rule, index (index)}
      <li>
        <DraftInput
          aria-label={t('rules.glob')}
          placeholder={t('rules.glob.example')}
          value={rule.glob}
          oncommit={(glob) => edit(index, { glob: glob.trim() })}
        />
        <ArrowRight size={14} />
        <Select
          aria-label={t('panel.preset')}
          value={rule.preset}
          options={library.presetChoices}
          onchange={(preset) => edit(index, { preset })}
        />
        <Select
          aria-label={t('rules.account')}
          value={rule.accountId ?? ''}
          placeholder={t('rules.goneAccount')}
          options={[{ value: '', label: t('rules.anyAccount') }, ...app.accountChoices]}
          onchange={(id) => edit(index, { accountId: id || undefined })}
        />
        <IconButton icon={ArrowUp} label={t('rules.moveUp')} disabled={index === 0} onclick={() => moveUp(index)} />
        <IconButton
          icon={Trash}
          label={t('panel.removeThing', { thing: t('rules.rule') })}
          onclick={(event) => remove(index, event.currentTarget)}
        />
      </li>
    {/each}
  </ul>
</SettingsList>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr) minmax(0, 1fr) auto auto;
    align-items: center;
    gap: var(--space-2);
  }
</style>
