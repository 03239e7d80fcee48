<!-- @component What is wrong with a field, or nothing. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';

  const { text }: { text?: string } = $props();
</script>

{#if text}<p class="small" role="alert"><CircleAlert size={13} />{text}</p>{/if}

<style>
  p {
    display: flex;
    gap: var(--space-1);
    color: var(--danger);
    overflow-wrap: anywhere;

    :global(svg) {
      margin-top: 2px;
    }
  }
</style>
