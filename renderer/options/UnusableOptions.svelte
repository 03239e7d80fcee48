<!-- @component Options that are set but have no field here, each with its reason and a way out. -->
<script lang="ts">
  import { OPTION_NAMES } from '../../electron/model/options/schema';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import { t } from '../ui/i18n.svelte';
  import { passFocusOn } from '../ui/keyboard';
  import { describeOption } from './describe';
  import type { Editor } from './editor';

  const { editor }: { editor: Editor } = $props();
  const unusable = $derived(OPTION_NAMES.filter((name) => editor.errorAt(name) && !editor.offers(name)));
</script>

{#each unusable as name (name)}
  <Banner tone="danger" title={describeOption(editor.values, name)}>
    <p>{editor.errorAt(name)}</p>
    {#if editor.originOf(name)}<p class="muted small">{editor.originOf(name)}</p>{/if}
    {#snippet actions()}
      <Button
        size="small"
        aria-label={t('panel.removeThing', { thing: t(`option.${name}`) })}
        onclick={(event) => {
          passFocusOn(event.currentTarget);
          editor.set(name, undefined);
        }}
      >
        {t('panel.remove')}
      </Button>
    {/snippet}
  </Banner>
{/each}
