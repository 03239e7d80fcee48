interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

const DEFAULT_SIZE = { width: 1280, height: 800 };
export const MINIMUM_SIZE = { width: 640, height: 420 };

function overlap(a: Area, b: Area): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

const clamp = (value: number, least: number, most: number): number =>
  Math.round(Math.min(Math.max(value, least), most));

/** The remembered place, moved wholly onto the screen that holds most of it; or the middle of the primary screen. */
export function placeWindow(remembered: Area | null, primary: Area, screens: readonly Area[]): Area {
  const shared = (screen: Area): number => (remembered ? overlap(remembered, screen) : 0);
  const best = screens.filter((screen) => shared(screen) > 0).sort((a, b) => shared(b) - shared(a))[0];
  const screen = best ?? primary;
  const width = clamp((remembered ?? DEFAULT_SIZE).width, MINIMUM_SIZE.width, screen.width);
  const height = clamp((remembered ?? DEFAULT_SIZE).height, MINIMUM_SIZE.height, screen.height);
  const middle = { x: screen.x + (screen.width - width) / 2, y: screen.y + (screen.height - height) / 2 };
  const wanted = best && remembered ? remembered : middle;
  return {
    x: clamp(wanted.x, screen.x, screen.x + screen.width - width),
    y: clamp(wanted.y, screen.y, screen.y + screen.height - height),
    width,
    height,
  };
}
