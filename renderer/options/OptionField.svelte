<!-- @component The control for one plain option, if the destination has it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { wordsOf } from '../../electron/model/options/check-values';
  import { OPTIONS, type OptionName } from '../../electron/model/options/schema';
  import Checkbox from '../ui/Checkbox.svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import ChoiceField from './ChoiceField.svelte';
  import DraftInput from './DraftInput.svelte';
  import type { Editor } from './editor';

  const { editor, name, placeholder }: { editor: Editor; name: OptionName; placeholder?: string } = $props();
  const value = $derived(editor.values[name]);
  const mixed = $derived(editor.isMixed(name));
  const field = $derived(editor.field(name));
  const { schema, suggestions } = $derived(OPTIONS[name]);
  const choices = $derived(wordsOf(editor.provider, name));

  function commit(typed: string): void {
    const text = typed.trim();
    if (text === '') editor.set(name, undefined);
    // Text that is not a number becomes 0, which validation rejects.
    else editor.set(name, schema.type === 'number' ? Number(text) || 0 : text);
  }
</script>

{#if !editor.offers(name)}
  <!-- If it is set even so, `UnusableOptions` shows it. -->
{:else if schema.type === 'boolean'}
  <Checkbox
    label={field.label}
    help={[field.error, field.help, field.note].filter(Boolean).join(' ')}
    checked={value === true}
    indeterminate={mixed}
    onchange={(checked) => editor.set(name, checked || undefined)}
  />
{:else if choices}
  <ChoiceField
    {...field}
    help={name === 'lockMode' && value === 'COMPLIANCE' ? t('panel.compliance') : field.help}
    value={mixed ? undefined : String(value ?? '')}
    options={[{ value: '', label: t('panel.unset') }, ...choices.map((each) => ({ value: each, label: each }))]}
    onchange={commit}
  />
{:else}
  <Field {...field}>
    <div class="inline">
      <div class="grow">
        <DraftInput
          value={String(value ?? '')}
          placeholder={mixed ? t('panel.mixed') : placeholder}
          suggestions={suggestions?.map((each) => ({ value: each }))}
          inputmode={schema.type === 'number' ? 'numeric' : undefined}
          oncommit={commit}
        />
      </div>
      {#if mixed}
        <IconButton icon={X} label={t('panel.removeThing', { thing: field.label })} onclick={() => commit('')} />
      {/if}
    </div>
  </Field>
{/if}
