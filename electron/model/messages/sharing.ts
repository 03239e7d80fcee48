import type { Catalog } from './catalog';

export const sharingMessages = {} satisfies Catalog;
