<!-- @component Every option: the common ones first, the rest folded. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { MessageId } from '../../electron/model/messages';
  import { FORM_OPTIONS } from '../../electron/model/options/layers';
  import { optionsIn, PAIR_OPTIONS } from '../../electron/model/options/schema';
  import { t } from '../ui/i18n.svelte';
  import AccessField from './AccessField.svelte';
  import ClassField from './ClassField.svelte';
  import type { Editor } from './editor';
  import EncryptionField from './EncryptionField.svelte';
  import IgnoredOptions from './IgnoredOptions.svelte';
  import OptionField from './OptionField.svelte';
  import OptionSection from './OptionSection.svelte';
  import PairsEditor from './PairsEditor.svelte';
  import SendingFields from './SendingFields.svelte';

  interface Props {
    editor: Editor;
    /** The content type that the file gets if none is set. */
    guessedType?: string;
    /** The titles of the open sections, where they should outlast this component. */
    unfolded?: SvelteSet<MessageId>;
    /** More sections, after the options'. */
    children?: Snippet;
  }

  const { editor, guessedType, unfolded = new SvelteSet(), children }: Props = $props();
</script>

<IgnoredOptions {editor} />
<AccessField {editor} />
<ClassField {editor} />
<EncryptionField {editor} />
<OptionField
  {editor}
  name="contentType"
  placeholder={guessedType ? t('panel.automaticType', { type: guessedType }) : t('panel.automatic')}
/>
<div>
  <OptionSection {editor} {unfolded} title="panel.section.headers" names={optionsIn('headers')} />
  {#each PAIR_OPTIONS as kind (kind)}
    <OptionSection {editor} {unfolded} title="option.{kind}" names={[kind]}>
      <PairsEditor {editor} {kind} />
    </OptionSection>
  {/each}
  <OptionSection {editor} {unfolded} title="panel.section.website" names={optionsIn('website')} />
  <OptionSection {editor} {unfolded} title="panel.section.lifetime" names={optionsIn('lifetime')} />
  <OptionSection {editor} {unfolded} title="panel.section.pictures" names={['stripExif']} />
  <OptionSection
    {editor}
    {unfolded}
    title={editor.offers('ifExists') ? 'panel.section.sending' : 'panel.section.reply'}
    names={['ifExists', 'method', ...FORM_OPTIONS]}
  >
    <SendingFields {editor} />
  </OptionSection>
  {@render children?.()}
</div>
