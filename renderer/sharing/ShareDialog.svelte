<!-- @component Makes a signed form or PUT link, with which someone who has no keys can upload. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Destination } from '../../electron/model/account';
  import { app } from '../app.svelte';
  import { commitDrafts } from '../options/drafts';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import { t } from '../ui/i18n.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import FormTerms from './FormTerms.svelte';
  import LinkTerms from './LinkTerms.svelte';
  import { Share } from './share.svelte';
  import ShareResult from './ShareResult.svelte';

  const { destination, onclose }: { destination: Destination; onclose(): void } = $props();
  const share = untrack(() => new Share(app.account(destination.accountId)!, destination));
  const unable = $derived(share.errorAt('account'));

  function make(format: 'html' | 'json'): void {
    commitDrafts();
    void share.make(format);
  }
</script>

<Dialog title={t('share.title')} width={520} {onclose} onsubmit={() => make('html')}>
  <Tabs
    label={t('share.kind')}
    tabs={[
      { value: 'form', label: t('share.form') },
      { value: 'url', label: t('share.url') },
    ]}
    bind:value={share.kind}
  >
    {#if unable}
      <Banner tone="warning">{unable}</Banner>
    {:else}
      <p class="muted">{t(`share.${share.kind}.about`, { bucket: destination.bucket })}</p>
      {#if share.account.keys.kind === 'practice'}<Banner>{t('share.practice')}</Banner>{/if}
      {#if share.kind === 'form'}<FormTerms {share} />{:else}<LinkTerms {share} />{/if}
    {/if}
  </Tabs>
  {#if share.failure}<FailureNote failure={share.failure} scrollsIntoView />{/if}
  {#if share.result}{#key share.result}<ShareResult result={share.result} />{/key}{/if}
  {#snippet footer()}
    {#if share.kind === 'form'}
      <Button disabled={!!unable} onclick={() => make('json')}>{t('share.saveFields')}</Button>
    {/if}
    <Button variant="primary" type="submit" disabled={!!unable} busy={share.busy}>
      {t(share.kind === 'form' ? 'share.savePage' : 'share.makeUrl')}
    </Button>
  {/snippet}
</Dialog>
