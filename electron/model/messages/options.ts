import type { Catalog } from './catalog';

export const optionsMessages = {} satisfies Catalog;
