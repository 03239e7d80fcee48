import { IntlMessageFormat } from 'intl-messageformat';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CATALOGS } from './all';
import type { Catalog } from './catalog';
import { LANGUAGES, languageOf, LOCALES, say } from './index';

/** The names that a text takes values for, at any depth of plural or select. */
function placeholders(text: string, locale: string): string[] {
  const names = new Set<string>();
  const visit = (elements: ReturnType<IntlMessageFormat['getAst']>): void => {
    for (const element of elements) {
      const isLiteral = element.type === 0;
      if (!isLiteral && 'value' in element) names.add(element.value);
      if ('options' in element) for (const option of Object.values(element.options)) visit(option.value);
    }
  };
  visit(new IntlMessageFormat(text, locale, {}, { ignoreTag: true }).getAst());
  return [...names].sort();
}

function faultsIn(catalog: Catalog): string[] {
  return Object.entries(catalog).flatMap(([id, texts]) => {
    const missing = LANGUAGES.filter((language) => !texts[language]?.trim());
    if (missing.length > 0) return `${id}: no text in ${missing}`;
    if (/\b[a-z]+ [a-z]+ [a-z]+\b/.test(texts.zh) && !/\p{Script=Han}/u.test(texts.zh)) return `${id}: not translated`;
    try {
      const [en, zh] = LANGUAGES.map((language) => placeholders(texts[language], LOCALES[language]).join());
      return en === zh ? [] : `${id}: takes (${en}) in English and (${zh}) in Chinese`;
    } catch {
      return `${id}: malformed`;
    }
  });
}

describe('the catalogs', () => {
  it('have every message in every language, well formed and with the same placeholders', () => {
    expect(faultsIn(CATALOGS)).toEqual([]);
  });

  it.each([
    [{ en: 'Done', zh: ' ' }, 'no text in zh'],
    [{ en: 'Hello {name', zh: '你好 {name}' }, 'malformed'],
    [{ en: 'Drop files on it', zh: 'Drop files on it' }, 'not translated'],
    [{ en: '{n, plural, other {# in {place}}}', zh: '{n} 个' }, 'takes (n,place) in English and (n) in Chinese'],
  ])('would not get away with %j', (texts, fault) => {
    expect(faultsIn({ sample: texts })).toEqual([`sample: ${fault}`]);
  });

  it('lose no message to another with the same id, or to a file that nothing imports', async () => {
    const files = readdirSync(import.meta.dirname, { recursive: true, encoding: 'utf8' });
    const sources = files.filter((file) => /(?<!\.test)\.ts$/.test(file));
    const modules = await Promise.all(sources.map((file) => import(join(import.meta.dirname, file))));
    const entries = modules.flatMap((module) => Object.values(module).flatMap((value) => Object.entries(value ?? {})));
    const all: Catalog = CATALOGS;
    const lost = entries.filter(([id, texts]) => id.includes('.') && all[id] !== texts).map(([id]) => id);
    expect([...new Set(lost)]).toEqual([]);
  });
});

it('puts plurals and numbers into each language', () => {
  expect(say({ id: 'announce.added', values: { count: 1 } })).toBe('1 file added.');
  expect(say({ id: 'announce.added', values: { count: 12_000 } })).toBe('12,000 files added.');
  expect(say({ id: 'announce.added', values: { count: 12_000 } }, 'zh')).toBe('已添加 12,000 个文件。');
});

it('reads the language from a system locale', () => {
  expect(['zh_CN.UTF-8', 'zh-Hans', 'en-GB', 'de'].map(languageOf)).toEqual(['zh', 'zh', 'en', 'en']);
});
