<!-- @component Edits one set of options that belongs to no file: a preset, an account's defaults, a signed form's. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import type { Account } from '../../electron/model/account';
  import { checkOptions } from '../../electron/model/options/check';
  import { applyPatch } from '../../electron/model/options/patch';
  import type { OptionName, UploadOptions } from '../../electron/model/options/schema';
  import type { Problem } from '../../electron/model/problem';
  import { Editor } from './editor';
  import { library } from './library.svelte';
  import OptionFields from './OptionFields.svelte';
  import UnusableOptions from './UnusableOptions.svelte';

  interface Props {
    account: Account;
    options: UploadOptions;
    omit?: readonly OptionName[];
    /** In place of the usual check's. */
    problems?: Problem[];
    onchange(options: UploadOptions): void;
  }

  const { account, options, omit = [], problems, onchange }: Props = $props();
  const view = $derived({
    common: options,
    mixed: [],
    mixedPairs: { metadata: [], tags: [] },
    origins: {},
    problems: problems ?? checkOptions(account, options, library.customerKey(options.customerKey)),
  });
  const editor = new Editor({
    account: () => account,
    view: () => view,
    omitted: () => omit,
    edit: (patch) => onchange(applyPatch({ values: options }, patch, []).values),
  });

  onMount(() => void library.load());
</script>

<div class="stack">
  <UnusableOptions {editor} />
  <OptionFields {editor} />
</div>
