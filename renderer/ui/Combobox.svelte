<!-- @component Text that can be typed freely or picked from suggestions. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { fieldAttributes } from './field';
  import { t } from './i18n.svelte';

  interface Props extends HTMLInputAttributes {
    value?: string;
    /** A label is shown beside its value. */
    options: readonly { value: string; label?: string }[];
    /** A line under the suggestions, such as why there are none. */
    status?: string;
    /** Called on a pick, on Enter or on leaving the field, if the text changed. */
    oncommit?(value: string): void;
    onopen?(): void;
  }

  let { value = $bindable(), options, status, oncommit, onopen, ...rest }: Props = $props();
  const MOST_SHOWN = 200;
  const id = $props.id();
  const field = fieldAttributes();

  let open = $state(false);
  let typed = $state<string>();
  let active = $state(-1);
  const matches = $derived.by(() => {
    const wanted = typed?.trim().toLowerCase() ?? '';
    const found = options.filter((option) => `${option.value} ${option.label ?? ''}`.toLowerCase().includes(wanted));
    return found.slice(0, MOST_SHOWN);
  });
  const listed = $derived(open && matches.length > 0);

  function show(): void {
    if (!open) onopen?.();
    open = true;
  }

  function close(picked = typed): void {
    open = false;
    active = -1;
    typed = undefined;
    if (picked === undefined) return;
    value = picked;
    oncommit?.(picked);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      show();
      active = Math.max(0, Math.min(matches.length - 1, active + (event.key === 'ArrowDown' ? 1 : -1)));
      document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
    } else if (event.key === 'Enter') {
      if (matches[active]) event.preventDefault();
      close(matches[active]?.value);
    } else if (event.key === 'Escape' && listed) {
      event.preventDefault();
      open = false;
      active = -1;
    }
  }
</script>

<div class="dropdown" style:anchor-name="--{id}">
  <input
    class="control"
    role="combobox"
    spellcheck="false"
    autocomplete="off"
    aria-autocomplete="list"
    aria-expanded={listed}
    aria-controls={listed ? `${id}-list` : undefined}
    aria-activedescendant={listed && matches[active] ? `${id}-${active}` : undefined}
    {...field()}
    {...rest}
    value={typed ?? value ?? ''}
    oninput={(event) => {
      value = typed = event.currentTarget.value;
      active = -1;
      show();
    }}
    onclick={show}
    onblur={() => close()}
    {onkeydown}
  />
  <ChevronDown size={14} />
  {#if listed || (open && status)}
    <div
      class="popover"
      popover="manual"
      role="presentation"
      style:position-anchor="--{id}"
      onmousedown={(event) => event.preventDefault()}
      {@attach (popover) => popover.showPopover()}
    >
      {#if listed}
        <div id="{id}-list" role="listbox" tabindex="-1" aria-label={t('ui.suggestions')}>
          {#each matches as option, index (option.value)}
            <button
              id="{id}-{index}"
              type="button"
              role="option"
              tabindex="-1"
              aria-selected={index === active}
              onclick={() => close(option.value)}
            >
              <span class="truncate">{option.value}</span>
              {#if option.label && option.label !== option.value}
                <span class="muted small truncate">{option.label}</span>
              {/if}
            </button>
          {/each}
        </div>
      {/if}
      {#if status}<p class="muted small" role="status">{status}</p>{/if}
    </div>
  {/if}
</div>

<style>
  .popover {
    min-width: anchor-size(width);
    max-width: 380px;
    position-try-fallbacks: flip-block, flip-inline;
  }
  [role='listbox'] {
    max-height: min(260px, 40vh);
    overflow-y: auto;
  }
  button {
    justify-content: space-between;
    gap: var(--space-4);
  }
  [aria-selected='true'] {
    outline: 1px solid var(--accent-text);
    outline-offset: -1px;
    background: var(--bg-selected);
  }
</style>
