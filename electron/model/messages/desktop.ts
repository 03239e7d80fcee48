import type { Catalog } from './catalog';

export const desktopMessages = {} satisfies Catalog;
