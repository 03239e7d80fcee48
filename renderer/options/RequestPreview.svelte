<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { untrack } from 'svelte';
  import { failureOf, type Failure } from '../../electron/model/failure';
  import type { RequestPreview } from '../../electron/model/objects';
  import type { Pair } from '../../electron/model/options/schema';
  import type { QueueRow } from '../../electron/model/queue';
  import { app } from '../app.svelte';
  import { call } from '../bridge';
  import Button from '../ui/Button.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import { t } from '../ui/i18n.svelte';

  const { row, among }: { row: QueueRow; among: number } = $props();
  let requests = $state.raw<RequestPreview[]>([]);
  let failure = $state.raw<Failure>();

  const blocked = $derived(!row.destination || row.problems.length > 0);
  /** All that the request depends on. The row itself is replaced with every bit of progress. */
  const subject = $derived(
    JSON.stringify([row.id, row.key, row.destination, row.options.values, app.account(row.destination?.accountId)]),
  );

  $effect(() => {
    if (blocked) return;
    const asked = subject;
    const show = (shown: RequestPreview[], fault?: Failure): void => {
      if (asked === subject) [requests, failure] = [shown, fault];
    };
    call('queue.preview', { id: untrack(() => row.id) }).then(show, (error) => show([], failureOf(error)));
  });

  async function copy(): Promise<void> {
    const lines = (pairs: Pair[] = []): string[] => pairs.map(({ name, value }) => `${name}: ${value}`);
    const texts = requests.map(({ method, url, headers, fields }) =>
      [`${method} ${url}`, ...lines(headers), '', ...lines(fields)].join('\n'),
    );
    await call('app.copy', { text: texts.join('\n') });
    app.toast(t('ui.copied'));
  }
</script>

{#snippet lines(pairs: Pair[])}
  {#each pairs as { name, value }, index (index)}<p><span class="muted">{name}:</span> {value}</p>{/each}
{/snippet}

{#if blocked}
  <p class="muted small">{t('panel.preview.blocked')}</p>
{:else if failure}
  <FailureNote {failure} />
{:else}
  <p class="muted small">{among > 1 ? t('panel.preview.first', { name: row.name }) : t('panel.preview.help')}</p>
  {#each requests as { method, url, headers, fields }, index (index)}
    <div class="request mono selectable">
      <p><strong>{method}</strong> {url}</p>
      {@render lines(headers)}
      {#if fields}
        <p class="fields"><strong>{t('panel.preview.fields')}</strong></p>
        {@render lines(fields)}
      {/if}
    </div>
  {/each}
  <div><Button size="small" icon={Copy} onclick={copy}>{t('panel.preview.copy')}</Button></div>
{/if}

<style>
  .request {
    padding: var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--bg-subtle);
    font-size: 11px;
    word-break: break-all;
  }
  .request p {
    padding-left: 2ch;
    text-indent: -2ch;
  }
  .fields {
    margin-top: var(--space-2);
  }
</style>
