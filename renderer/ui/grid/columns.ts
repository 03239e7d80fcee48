export interface Column {
  id: string;
  label: string;
  width: number;
  /** How narrow it may get to make the grid fit. By default 60% of its width, and no less than 100. */
  least?: number;
  /** Takes the room that is left over. */
  grow?: boolean;
  sortable?: boolean;
  align?: 'end';
  /** Left out while the grid is narrower than this. */
  hideBelow?: number;
}

export interface Sort {
  id: string;
  descending: boolean;
}

export const NARROWEST_COLUMN = 56;

/** Widths that fill `available`. Wide columns give way in a narrow grid, unless the person chose their width. */
export function fitColumns(columns: readonly Column[], chosen: (number | undefined)[], available: number): number[] {
  const sizes = columns.map(({ width, least = Math.max(100, width * 0.6), grow }, place) => ({
    wanted: chosen[place] ?? width,
    slack: chosen[place] === undefined ? Math.max(0, width - least) : 0,
    growth: grow && chosen[place] === undefined ? 1 : 0,
  }));
  const sum = (part: keyof (typeof sizes)[number]): number => sizes.reduce((total, size) => total + size[part], 0);
  const spare = available - sum('wanted');
  return sizes.map(({ wanted, slack, growth }) =>
    Math.floor(
      spare >= 0 ? wanted + (growth && spare / sum('growth')) : wanted - slack * Math.min(1, -spare / sum('slack')),
    ),
  );
}
