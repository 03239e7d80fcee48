<script lang="ts">
  import { describeValidity } from '../../electron/model/sharing';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import Banner from '../ui/Banner.svelte';
  import Button from '../ui/Button.svelte';
  import { date, t, tell } from '../ui/i18n.svelte';
  import type { Signed } from './share.svelte';

  const { result }: { result: Signed } = $props();
  const validity = $derived(describeValidity(result, date(result.expiresAt)).map(tell).join(' '));
  const tone = $derived(result.endsWithToken ? 'warning' : 'success');

  async function copy(text: string): Promise<void> {
    await call('app.copy', { text });
    app.toast(t('ui.copied'));
  }

  /** Single quotes keep a shell from reading anything into the address, and the address has none of its own. */
  function curlCommand(url: string): string {
    return `curl --fail --path-as-is --upload-file FILE '${url.replaceAll("'", '%27')}'`;
  }
</script>

{#if 'url' in result}
  {@const { url } = result}
  <Banner {tone} title={validity} scrollsIntoView>
    <p class="mono url">{url}</p>
    {#snippet actions()}
      <Button size="small" onclick={() => copy(url)}>{t('ui.copyThing', { thing: t('share.link') })}</Button>
      <Button size="small" onclick={() => copy(curlCommand(url))}>
        {t('ui.copyThing', { thing: t('share.command') })}
      </Button>
    {/snippet}
  </Banner>
{:else}
  <Banner {tone} scrollsIntoView>{t('share.saved', { path: result.path })} {validity}</Banner>
{/if}

<style>
  .url {
    word-break: break-all;
  }
</style>
