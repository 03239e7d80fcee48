<!-- @component An icon for lists. The library's own component costs more than the rest of a row, so its shapes are copied. -->
<script lang="ts">
  import { shapesOf } from './icon-shapes';
  import type { Icon } from './types';

  interface Props {
    icon: Icon;
    size: number;
    strokeWidth?: number;
    color?: string;
  }

  const { icon, size, strokeWidth = 2, color = 'currentColor' }: Props = $props();
  // A row's data is replaced often, and its icon seldom.
  const shown = $derived(icon);
</script>

<svg
  class="lucide"
  aria-hidden="true"
  width={size}
  height={size}
  viewBox="0 0 24 24"
  fill="none"
  stroke={color}
  stroke-width={strokeWidth}
  stroke-linecap="round"
  stroke-linejoin="round"
  {@attach (svg: Element) => svg.replaceChildren(...shapesOf(shown).map((shape) => shape.cloneNode(true)))}
></svg>
