<!-- @component The bandwidth limit, picked or typed. It takes hold at once. -->
<script lang="ts">
  import { app } from '../../app.svelte';
  import Combobox from '../../ui/Combobox.svelte';
  import { rate, t } from '../../ui/i18n.svelte';
  import { parseRate } from './rate-text';

  const SUGGESTED = [0, 500e3, 1e6, 2e6, 5e6, 10e6, 25e6, 50e6];
  const wordsFor = (limit: number): string => (limit ? rate(limit) : t('status.noLimit'));
  const limit = $derived(app.settings.rateLimit);
  let text = $derived(wordsFor(limit));

  async function commit(typed: string): Promise<void> {
    const rateLimit = typed === t('status.noLimit') ? 0 : parseRate(typed);
    if (rateLimit === undefined) app.toast(t('status.limit.unreadable', { text: typed.slice(0, 40) }));
    else await app.updateSettings({ rateLimit });
    text = wordsFor(limit);
  }
</script>

<Combobox
  aria-label={t('status.limit')}
  title={t('status.limit')}
  options={SUGGESTED.map((suggested) => ({ value: wordsFor(suggested) }))}
  bind:value={text}
  onfocus={(event) => event.currentTarget.select()}
  oncommit={commit}
/>
