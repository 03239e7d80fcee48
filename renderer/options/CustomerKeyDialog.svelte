<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { failureOf, type Failure } from '../../electron/model/failure';
  import { MAX_NAME_LENGTH } from '../../electron/model/options/schema';
  import { call } from '../bridge';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import ErrorText from '../ui/ErrorText.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import Field from '../ui/Field.svelte';
  import { t } from '../ui/i18n.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import TextInput from '../ui/TextInput.svelte';
  import { library } from './library.svelte';

  const { onadd, onclose }: { onadd?(name: string): void; onclose(): void } = $props();
  const SOURCES = ['generate', 'paste', 'file'] as const;

  let name = $state('');
  let kind = $state<(typeof SOURCES)[number]>('generate');
  let text = $state('');
  let path = $state('');
  let tried = $state(false);
  let busy = $state(false);
  let failure = $state.raw<Failure>();
  let added = $state.raw<{ name: string; inMemory: boolean }>();
  let copyPath = $state<string>();

  async function attempt(action: () => Promise<void>): Promise<void> {
    busy = true;
    failure = undefined;
    await action().catch((error) => (failure = failureOf(error)));
    busy = false;
  }

  async function add(inMemory: boolean): Promise<void> {
    tried = true;
    if (!name.trim() || (kind === 'file' && !path)) return;
    const source = kind === 'paste' ? { kind, text } : kind === 'file' ? { kind, path } : { kind };
    const info = await call('customerKeys.add', { name, source, inMemory });
    text = '';
    added = { name: info.name, inMemory };
    await library.load();
    onadd?.(info.name);
  }

  async function saveCopy(): Promise<void> {
    copyPath = (await call('customerKeys.saveCopy', { name })) ?? copyPath;
  }

  async function pickFile(): Promise<void> {
    path = (await call('customerKeys.pickFile')) ?? path;
  }

  function submit(): void {
    if (busy) return;
    if (copyPath) onclose();
    else void attempt(added ? saveCopy : () => add(false));
  }
</script>

<Dialog title={t('ssec.new')} {onclose} onsubmit={submit}>
  {#if added}
    <p role="status">{t(added.inMemory ? 'ssec.addedInMemory' : 'ssec.added', { name: added.name })}</p>
  {:else}
    <Field label={t('ssec.name')} error={tried && !name.trim() ? t('ssec.name.missing') : undefined}>
      <TextInput maxlength={MAX_NAME_LENGTH} bind:value={name} />
    </Field>
    <Tabs
      label={t('ssec.source')}
      tabs={SOURCES.map((value) => ({ value, label: t(`ssec.source.${value}`) }))}
      bind:value={kind}
    >
      {#if kind === 'generate'}
        <p class="muted">{t('ssec.generate.help')}</p>
      {:else if kind === 'paste'}
        <Field label={t('ssec.text')}><TextInput type="password" mono bind:value={text} /></Field>
      {:else}
        <div class="inline">
          <Button onclick={pickFile}>{t('ssec.file.choose')}</Button>
          <span class="muted truncate" title={path}>{path || t('ssec.file.help')}</span>
        </div>
        <ErrorText text={tried && !path ? t('ssec.file.missing') : undefined} />
      {/if}
    </Tabs>
  {/if}
  <Banner tone="warning" title={t('ssec.loss.title')}>{t('ssec.loss')}</Banner>
  {#if copyPath}<Banner tone="success">{t('ssec.copySaved', { path: copyPath })}</Banner>{/if}
  {#if failure}
    <FailureNote {failure}>
      {#snippet actions()}
        {#if failure?.code === 'KeychainUnavailable' && !added}
          <Button size="small" onclick={() => attempt(() => add(true))}>{t('ssec.keepInMemory')}</Button>
        {/if}
      {/snippet}
    </FailureNote>
  {/if}
  {#snippet footer()}
    {#if !copyPath}<Button onclick={() => onclose()}>{t(added ? 'ssec.done' : 'ui.cancel')}</Button>{/if}
    <Button
      variant="primary"
      type="submit"
      {@attach (button) => void (added && button.focus())}
      icon={added && !copyPath ? Download : undefined}
      {busy}
    >
      {t(copyPath ? 'ssec.done' : added ? 'ssec.saveCopy' : 'ssec.add')}
    </Button>
  {/snippet}
</Dialog>
