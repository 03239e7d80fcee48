import type { Catalog } from './catalog';

export const errorsMessages = {} satisfies Catalog;
