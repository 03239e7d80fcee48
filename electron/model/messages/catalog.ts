export const LANGUAGES = ['en', 'zh'] as const;
export type Language = (typeof LANGUAGES)[number];

/** ICU message texts by id. Ids are stored with failures and receipts, so an id is never reused or removed. */
export type Catalog = Record<string, Record<Language, string>>;
