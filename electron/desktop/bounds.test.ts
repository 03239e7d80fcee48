import { expect, test } from 'vitest';
import { placeWindow } from './bounds';

const area = (x, y, width, height) => ({ x, y, width, height });
const laptop = area(0, 30, 1440, 870);
const monitor = area(-2560, 0, 2560, 1440);

test.each([
  ['opens in the middle at first', null, [laptop], area(80, 65, 1280, 800)],
  ['stays where it was', area(-2000, 100, 1500, 900), [laptop, monitor], area(-2000, 100, 1500, 900)],
  ['comes back from an unplugged screen, and fits', area(-2000, 100, 1500, 900), [laptop], laptop],
  ['is pulled in from an edge', area(1400, -200, 1000, 600), [laptop], area(440, 30, 1000, 600)],
  ['joins the screen that holds most of it', area(-900, 50, 1000, 600), [laptop, monitor], area(-1000, 50, 1000, 600)],
  ['never becomes tiny', area(100, 100, 1, 1), [laptop], area(100, 100, 640, 420)],
])('the window %s', (_, remembered, screens, expected) => {
  expect(placeWindow(remembered, laptop, screens)).toEqual(expected);
});
