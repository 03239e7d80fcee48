import type { Catalog } from './catalog';

export const windowMessages = {} satisfies Catalog;
