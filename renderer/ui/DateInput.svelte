<!-- @component A day as YYYY-MM-DD. The browser's own field follows the system's language, not Hoist's, so only its calendar is used. -->
<script lang="ts">
  import Calendar from '@lucide/svelte/icons/calendar';
  import { dayBounds } from '../../electron/model/history';
  import { t } from './i18n.svelte';
  import IconButton from './IconButton.svelte';
  import TextInput from './TextInput.svelte';

  let { label, value = $bindable() }: { label: string; value: string } = $props();
  const id = $props.id();
  let calendar: HTMLInputElement;

  /** Also reads 2026/1/5 and 2026年1月5日. */
  function tidy(typed: string): void {
    const [, year, month = '', day = ''] = /^\s*(\d{4})\D(\d\d?)\D(\d\d?)\D?\s*$/.exec(typed) ?? [];
    if (year) value = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  }
</script>

<div class="inline">
  <label class="muted" for={id}>{label}</label>
  <TextInput
    {id}
    size={10}
    placeholder={t('ui.dateForm')}
    aria-invalid={value !== '' && !dayBounds(value)}
    oncommit={tidy}
    bind:value
  />
  <input
    bind:this={calendar}
    class="visually-hidden"
    type="date"
    tabindex="-1"
    aria-hidden="true"
    value={dayBounds(value) ? value : ''}
    onchange={() => (value = calendar.value)}
  />
  <IconButton icon={Calendar} size="small" label={t('ui.calendar')} onclick={() => calendar.showPicker()} />
</div>

<style>
  div {
    position: relative;
    white-space: nowrap;
    gap: var(--space-1);

    > :global(.control) {
      width: 8.5em;
    }
  }
</style>
