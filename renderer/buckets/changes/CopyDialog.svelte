<!-- @component Asks where to copy or move the chosen objects and folders, or for the new name of one. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { ChangeRequest } from '../../../electron/model/ipc/changes';
  import { folderWarning } from '../../../electron/model/options/check-folder';
  import { IF_EXISTS, type IfExists } from '../../../electron/model/options/schema';
  import { PROVIDERS } from '../../../electron/model/providers';
  import { checkBucketName } from '../../../electron/model/providers/endpoint';
  import { app } from '../../app.svelte';
  import { call } from '../../bridge';
  import ActionDialog from '../../ui/ActionDialog.svelte';
  import Checkbox from '../../ui/Checkbox.svelte';
  import Combobox from '../../ui/Combobox.svelte';
  import Field from '../../ui/Field.svelte';
  import { t, tell } from '../../ui/i18n.svelte';
  import Select from '../../ui/Select.svelte';
  import TextInput from '../../ui/TextInput.svelte';
  import { folderOf } from '../places';
  import { describeChosen, type Chosen } from './changes.svelte';

  interface Props {
    action: 'rename' | 'copy' | 'move';
    chosen: Chosen;
    start(request: ChangeRequest): Promise<void>;
    onclose(): void;
  }

  const props: Props = $props();
  const { action, chosen, start, onclose } = untrack(() => ({ ...props }));
  const about = describeChosen(chosen);
  const firstKey = (chosen.objects[0]?.key ?? chosen.folders[0] ?? '').replace(/\/$/, '');
  let accountId = $state(chosen.accountId);
  let bucket = $state(chosen.bucket);
  let folder = $state(folderOf(firstKey));
  let name = $state(about.name);
  let ifExists = $state<IfExists>('ask');
  let allowsLoss = $state(false);
  let buckets = $state.raw<{ value: string }[]>([]);

  const account = $derived(app.account(accountId));
  const accounts = $derived(app.accounts.filter(({ id, keys }) => keys.kind !== 'pass' || id === chosen.accountId));
  const prefix = $derived(folder === '' || folder.endsWith('/') ? folder : `${folder}/`);
  const newName = $derived(about.count === 1 ? name.replace(/\/+$/, '') : undefined);
  const badBucket = $derived(account && bucket ? checkBucketName(PROVIDERS[account.provider], bucket) : undefined);
  const oddPlace = $derived(folderWarning(prefix + (newName ?? '')));

  // As in a file manager, typing replaces the name and leaves its extension.
  onMount(() => {
    const field = document.activeElement;
    const dot = chosen.folders.length > 0 ? -1 : name.lastIndexOf('.');
    if (action === 'rename' && field instanceof HTMLInputElement)
      field.setSelectionRange(0, dot > 0 ? dot : name.length);
  });

  function chooseAccount(id: string): void {
    accountId = id;
    bucket = id === chosen.accountId ? chosen.bucket : (app.account(id)?.defaultBucket ?? '');
    buckets = [];
  }

  async function listBuckets(): Promise<void> {
    // Keys that may not list buckets can still use one whose name is typed.
    const listed = await call('buckets.list', { accountId }).catch(() => []);
    buckets = listed.map((each) => ({ value: each.name }));
  }

  function submit(): Promise<void> {
    const kind = action === 'copy' ? 'copy' : 'move';
    return start({ kind, ...chosen, to: { accountId, bucket, prefix }, name: newName, ifExists, allowsLoss });
  }
</script>

<ActionDialog
  isForm
  title={t(`change.title.${action}`, about)}
  confirmLabel={t(`change.confirm.${action}`)}
  disabled={!bucket || !!badBucket || newName === ''}
  onconfirm={submit}
  {onclose}
>
  {#if action !== 'rename'}
    <div class="columns">
      <Field label={t('destination.account')}>
        <Select
          options={accounts.map((each) => ({ value: each.id, label: each.name }))}
          bind:value={() => accountId, chooseAccount}
        />
      </Field>
      <Field label={t('destination.bucket')} error={badBucket && tell(badBucket)}>
        <Combobox options={buckets} bind:value={bucket} onopen={listBuckets} />
      </Field>
    </div>
    <Field label={t('destination.folder')}>
      <TextInput data-autofocus maxlength={1024} placeholder={t('change.topOfBucket')} bind:value={folder} />
    </Field>
  {/if}
  {#if about.count === 1}
    <Field label={t('bucket.name')}><TextInput maxlength={1024} bind:value={name} /></Field>
  {/if}
  {#if oddPlace}<p class="muted small">{tell(oddPlace)}</p>{/if}
  <Field label={t('change.ifExists')}>
    <Select options={IF_EXISTS.map((value) => ({ value, label: t(`conflict.${value}`) }))} bind:value={ifExists} />
  </Field>
  <Checkbox label={t('change.allowLoss')} help={t('change.allowLoss.help')} bind:checked={allowsLoss} />
  <p class="muted small">
    {t(accountId === chosen.accountId ? 'change.onServer' : 'change.relayed')}
    {action === 'copy' ? '' : t('change.thenDeleted')}
  </p>
</ActionDialog>
