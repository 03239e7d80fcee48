<!-- @component Stands in for a screen that could not be drawn. Uploads run in the main process, and go on. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { failureOf } from '../../electron/model/failure';
  import Button from '../ui/Button.svelte';
  import FailureNote from '../ui/FailureNote.svelte';
  import { t } from '../ui/i18n.svelte';

  const { error, reset }: { error: unknown; reset(): void } = $props();

  onMount(() => reportError(error));
</script>

<div class="fault">
  <FailureNote failure={failureOf(error)}>
    {#snippet actions()}<Button onclick={reset}>{t('window.tryAgain')}</Button>{/snippet}
  </FailureNote>
</div>

<style>
  .fault {
    max-width: 560px;
    margin: auto;
  }
</style>
