import type { Catalog } from './catalog';

export const providersMessages = {} satisfies Catalog;
