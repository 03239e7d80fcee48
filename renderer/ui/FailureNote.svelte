<!-- @component What happened and what to do, with the provider's code and request ID beneath. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { Failure } from '../../electron/model/failure';
  import Banner from './Banner.svelte';
  import { t, tell } from './i18n.svelte';

  interface Props extends ComponentProps<typeof Banner> {
    failure: Failure;
  }

  const { failure, tone = 'danger', children, ...rest }: Props = $props();
  const references = $derived([
    failure.code,
    failure.status && `HTTP ${failure.status}`,
    failure.requestId && t('ui.requestId', { id: failure.requestId }),
  ]);
</script>

<Banner {tone} {...rest}>
  <p>{tell(failure.message)}</p>
  {@render children?.()}
  {#if failure.detail}<p class="detail muted small" title={failure.detail}>{failure.detail}</p>{/if}
  <p class="muted small">{references.filter(Boolean).join(' · ')}</p>
</Banner>

<style>
  .detail {
    max-height: 4lh;
    overflow: hidden;
  }
  .small {
    margin-top: 2px;
  }
</style>
