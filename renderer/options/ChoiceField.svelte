<!-- @component A labelled list. Without a value it reads "Mixed", and it shows a value that is not among its options. -->
<script lang="ts">
  import { tick } from 'svelte';
  import type { KeyboardEventHandler } from 'svelte/elements';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Select from '../ui/Select.svelte';
  import type { Choice } from '../ui/types';

  interface Props {
    label: string;
    help?: string;
    error?: string;
    note?: string;
    value: string | undefined;
    options: Choice[];
    placeholder?: string;
    disabled?: boolean;
    onchange(value: string): void;
    onkeydown?: KeyboardEventHandler<HTMLSelectElement>;
  }

  const { value, options, placeholder, disabled, onchange, onkeydown, ...field }: Props = $props();
  /** Held for one update, so that the list returns to `value` when a choice is an action or is refused. */
  let picked = $state<string>();

  async function pick(next: string | undefined): Promise<void> {
    picked = next;
    onchange(next ?? '');
    await tick();
    picked = undefined;
  }
</script>

<Field {...field}>
  <Select
    {options}
    {disabled}
    {onkeydown}
    placeholder={value ?? placeholder ?? t('panel.mixed')}
    bind:value={() => picked ?? value, pick}
  />
</Field>
