import { mount, unmount, untrack } from 'svelte';
import type { Icon } from './types';

const known = new Map<Icon, Node[]>();

function draw(icon: Icon): Node[] {
  const target = document.createElement('div');
  const drawn = mount(icon, { target });
  const shapes = [...target.querySelectorAll('svg > *')].map((shape) => shape.cloneNode(true));
  void unmount(drawn);
  return shapes;
}

/** The elements within an icon's `<svg>`, drawn once. */
export function shapesOf(icon: Icon): Node[] {
  let shapes = known.get(icon);
  if (!shapes) known.set(icon, (shapes = untrack(() => draw(icon))));
  return shapes;
}
