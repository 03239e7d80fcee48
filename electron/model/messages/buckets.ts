import type { Catalog } from './catalog';

export const bucketsMessages = {} satisfies Catalog;
