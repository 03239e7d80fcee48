<!-- @component Asks for the name of something new, and stays open to say why it could not be made. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Message } from '../../electron/model/messages';
  import ActionDialog from '../ui/ActionDialog.svelte';
  import Field from '../ui/Field.svelte';
  import { t, tell } from '../ui/i18n.svelte';
  import TextInput from '../ui/TextInput.svelte';

  interface Props {
    title: string;
    help?: string;
    /** Answers with what is wrong with the name, or with nothing once the thing is made. */
    create(name: string): Promise<Message | undefined>;
    onclose(): void;
    children?: Snippet;
  }

  const { title, help, create, onclose, children }: Props = $props();
  let name = $state('');
  let problem = $state.raw<Message>();

  async function submit(): Promise<boolean> {
    problem = await create(name.trim());
    return !problem;
  }
</script>

<ActionDialog isForm {title} width={420} confirmLabel={t('bucket.create')} onconfirm={submit} {onclose}>
  <Field label={t('bucket.name')} {help} error={problem && tell(problem)}>
    <TextInput maxlength={1024} bind:value={name} oninput={() => (problem = undefined)} />
  </Field>
  {@render children?.()}
</ActionDialog>
