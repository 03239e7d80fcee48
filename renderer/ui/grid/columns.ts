export interface Column {
  id: string;
  label: string;
  width: number;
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

/** A column gives way in a narrow grid, unless the person chose its width. */
export function columnStyle(column: Column, chosenWidth?: number): string {
  const justify = `justify-content: ${column.align ?? 'start'}`;
  if (chosenWidth !== undefined) return `flex: none; width: ${chosenWidth}px; ${justify}`;
  return `flex: ${column.grow ? 1 : 0} 1 ${column.width}px; width: 0; min-width: ${leastWidth(column)}px; ${justify}`;
}

export function leastWidth(column: Column): number {
  return Math.round(column.width <= 100 ? column.width : Math.max(100, column.width * 0.6));
}
