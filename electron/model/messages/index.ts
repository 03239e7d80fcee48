import { IntlMessageFormat } from 'intl-messageformat';
import { CATALOGS } from './all';
import type { Catalog, Language } from './catalog';

export { LANGUAGES, type Language } from './catalog';

export type MessageId = keyof typeof CATALOGS;
export type MessageValues = Record<string, string | number>;

/** A text not yet put into words, so that it can be stored and shown later in any language. */
export interface Message {
  id: MessageId;
  values?: MessageValues;
}

export const LOCALES: Record<Language, string> = { en: 'en', zh: 'zh-CN' };

const catalogs: Catalog = CATALOGS;
const formats = new Map<string, IntlMessageFormat>();

export function message(id: MessageId, values?: MessageValues): Message {
  return values ? { id, values } : { id };
}

export function isMessageId(id: string): id is MessageId {
  return Object.hasOwn(catalogs, id);
}

export function say({ id, values }: Message, language: Language = 'en'): string {
  const text = catalogs[id]?.[language];
  if (text === undefined) return id;
  if (!text.includes('{')) return text;
  let format = formats.get(text);
  if (!format) formats.set(text, (format = new IntlMessageFormat(text, LOCALES[language], {}, { ignoreTag: true })));
  return String(format.format(values));
}

export function languageOf(locale: string): Language {
  return /^zh\b/i.test(locale.replace('_', '-')) ? 'zh' : 'en';
}
