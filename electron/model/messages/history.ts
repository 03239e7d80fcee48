import type { Catalog } from './catalog';

export const historyMessages = {} satisfies Catalog;
