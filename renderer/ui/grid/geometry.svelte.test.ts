import { expect, it } from 'vitest';
import { fitColumns } from './columns';
import { ROW_HEIGHT, Viewport } from './viewport.svelte';

const columns = [
  { id: 'name', label: '', width: 250, grow: true },
  { id: 'size', label: '', width: 80 },
  { id: 'status', label: '', width: 200 },
];

it.each([
  ['gives spare room to the growing column', [], 700, [420, 80, 200]],
  ['takes missing room from the wide columns', [], 440, [200, 80, 160]],
  ['stops shrinking, and lets the grid scroll', [], 200, [150, 80, 120]],
  ['keeps a width that the person chose', [300], 540, [300, 80, 160]],
  ['copes when every width was chosen', [60, 70, 80], 100, [60, 70, 80]],
])('%s', (_, chosen, available, widths) => {
  expect(fitColumns(columns, chosen, available)).toEqual(widths);
});

/** As much of a scrolling element as the viewport touches. */
function scroller(clientHeight: number) {
  let top = 0;
  const events = new EventTarget();
  return Object.defineProperty(
    Object.assign(events, {
      clientHeight,
      offsetHeight: clientHeight,
      offsetWidth: 800,
      ownerDocument: { defaultView: globalThis },
    }),
    'scrollTop',
    { get: () => top, set: (value) => ((top = value), events.dispatchEvent(new Event('scroll'))) },
  ) as unknown as HTMLElement;
}

it.each([100, 100_000, 2_000_000])('can bring any of %i rows fully into view', (count) => {
  const element = scroller(600);
  const viewport = new Viewport();
  viewport.setCount(count);
  const detach = viewport.attach(element);
  // Chromium's limit, at 400% zoom on a dense screen.
  expect(viewport.height).toBeLessThan(2 ** 25 / 8);
  for (const index of [count - 1, count / 2, 0]) {
    viewport.reveal(index);
    const onScreen = viewport.topOf(index) - element.scrollTop;
    expect(index >= viewport.from && index < viewport.to).toBe(true);
    expect(viewport.to - viewport.from).toBeLessThan(40);
    expect(onScreen).toBeGreaterThanOrEqual(0);
    expect(onScreen).toBeLessThanOrEqual(600 - 2 * ROW_HEIGHT + 1);
  }
  detach();
});
