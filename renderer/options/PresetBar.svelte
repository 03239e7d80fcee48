<script lang="ts">
  import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { ProviderId } from '../../electron/model/providers';
  import { app } from '../app.svelte';
  import { t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import ChoiceField from './ChoiceField.svelte';
  import type { Editor } from './editor';
  import { library } from './library.svelte';
  import PresetDialog from './PresetDialog.svelte';

  const { editor, provider }: { editor: Editor; provider?: ProviderId } = $props();
  const none = $derived(library.presets.length === 0);
  let saving = $state(false);

  function apply(name: string): void {
    editor.edit({ preset: name });
    app.announce(t('panel.preset.applied', { name }));
  }

  /** On a closed list an arrow key would choose, and so apply, the first preset. */
  function openOnArrow(event: KeyboardEvent & { currentTarget: HTMLSelectElement }): void {
    if (!event.key.startsWith('Arrow')) return;
    event.preventDefault();
    event.currentTarget.showPicker();
  }
</script>

<div class="bar">
  <ChoiceField
    label={t('panel.preset')}
    value={undefined}
    placeholder={t(none ? 'panel.preset.none' : 'panel.preset.apply')}
    disabled={none}
    options={library.presetChoices}
    onchange={apply}
    onkeydown={openOnArrow}
  />
  <IconButton icon={BookmarkPlus} label={t('panel.preset.save')} onclick={() => (saving = true)} />
  <IconButton icon={RotateCcw} label={t('panel.reset')} onclick={() => editor.edit({ reset: true })} />
</div>

{#if saving}
  <PresetDialog preset={{ name: '', options: editor.values }} {provider} onclose={() => (saving = false)} />
{/if}

<style>
  .bar {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    align-items: end;
    gap: var(--space-1);
  }
</style>
