import type { Catalog } from './catalog';

export const accountsMessages = {} satisfies Catalog;
