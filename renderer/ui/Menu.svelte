<!-- @component A button that opens a list of commands. -->

<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import IconButton from './IconButton.svelte';
  import type { MenuEntry } from './menu';
  import type { Icon } from './types';

  interface Props {
    entries: readonly MenuEntry[];
    /** For the usual button, which shows only an icon. */
    label?: string;
    icon?: Icon;
    /** Draws another button, with these attributes spread on it. */
    trigger?: Snippet<[attributes: HTMLButtonAttributes]>;
  }
  const { entries, label = '', icon = Ellipsis, trigger }: Props = $props();
  const id = $props.id();
  let menu: HTMLElement;
  let open = $state(false);

  function focusItem(place: (current: number, total: number) => number): void {
    const items = [...menu.querySelectorAll<HTMLElement>('button:enabled')];
    const current = items.findIndex((item) => item === document.activeElement);
    items.at(place(current, items.length))?.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Tab') return menu.hidePopover();
    if (event.key === 'ArrowDown') focusItem((current, total) => (current + 1) % total);
    else if (event.key === 'ArrowUp') focusItem((current) => current - 1);
    else if (event.key === 'Home') focusItem(() => 0);
    else if (event.key === 'End') focusItem(() => -1);
    else return;
    event.preventDefault();
  }
</script>

{#snippet iconButton(attributes: HTMLButtonAttributes)}<IconButton {icon} {label} {...attributes} />{/snippet}

{@render (trigger ?? iconButton)({
  id: `${id}-button`,
  popovertarget: id,
  'aria-haspopup': 'menu',
  'aria-expanded': open,
  style: `anchor-name: --${id}`,
})}
<div
  bind:this={menu}
  {id}
  class="popover"
  popover="auto"
  role="menu"
  tabindex="-1"
  aria-labelledby="{id}-button"
  style:position-anchor="--{id}"
  onbeforetoggle={(event) => (open = event.newState === 'open')}
  ontoggle={() => open && focusItem(() => 0)}
  {onkeydown}
>
  {#each open ? entries : [] as entry, index (index)}
    {#if entry === '-'}
      <hr />
    {:else if 'heading' in entry}
      <p class="muted small" role="presentation">{entry.heading}</p>
    {:else}
      <button
        type="button"
        role="menuitem"
        tabindex="-1"
        disabled={entry.disabled}
        onclick={() => {
          const { run } = entry;
          menu.hidePopover();
          run();
        }}
      >
        {#if entry.icon}<entry.icon size={14} color="var(--text-muted)" />{/if}
        <span class="truncate">{entry.label}</span>
      </button>
    {/if}
  {/each}
</div>

<style>
  .popover {
    min-width: 180px;
    max-width: min(420px, 90vw);
    max-height: 70vh;
    position-try-fallbacks:
      flip-inline,
      flip-block,
      flip-block flip-inline;
  }
  /* Less than half the window always fits above or below the button. */
  @media (height < 560px) {
    .popover {
      max-height: 42vh;
    }
  }
  button:disabled {
    opacity: 0.45;
  }
  hr {
    margin: var(--space-1) calc(-1 * var(--space-1));
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
