import { Option, type Command } from 'commander';
import { refusal, type HoistError } from '../model/failure';
import { message, say } from '../model/messages';
import { providerHas } from '../model/options/check';
import { wordsOf } from '../model/options/check-values';
import { pickOptions } from '../model/options/layers';
import { choicesOf } from '../model/options/resolve';
import {
  CHOICE_OPTIONS,
  GRANT_PERMISSIONS,
  GRANTEE_TYPES,
  IF_EXISTS,
  OPTION_NAMES,
  OPTIONS,
} from '../model/options/schema';
import type { Grant, GrantPermission, OptionName, Pair, UploadOptions } from '../model/options/schema';
import { excerpt } from '../model/options/text';
import type { Problem } from '../model/problem';
import { PROVIDERS } from '../model/providers';
import type { Provider } from '../model/providers/types';
import { repeatable } from './place';

const METHODS = ['put', 'post'] as const;
const UNATTENDED_IF_EXISTS = IF_EXISTS.filter((answer) => answer !== 'ask');

/** The flag that mends a problem, where one does. */
export function flagOf(field: Problem['field']): string | undefined {
  if (field === 'key' || field === 'size' || field === 'file') return undefined;
  return OPTIONS[field].flag.replace(/ .*/, '').replace('<permission>', '*');
}

function valuesAt(provider: Provider, name: OptionName): readonly string[] {
  const option = CHOICE_OPTIONS.find((each) => each === name);
  if (option) return choicesOf(provider, option).map(({ value, retired }) => (retired ? `${value} (retired)` : value));
  if (name === 'grants') return provider.grants?.grantees.map((type) => `${type}=`) ?? [];
  return name === 'ifExists' ? UNATTENDED_IF_EXISTS : (wordsOf(provider, name) ?? []);
}

/** Which providers have the option, and with which values. Providers that agree share a line. */
function availability(name: OptionName): string[] {
  const providers = Object.values(PROVIDERS);
  const idsByValues = new Map<string, string[]>();
  for (const provider of providers.filter((each) => providerHas(each, name))) {
    const values = valuesAt(provider, name).join(', ');
    idsByValues.set(values, [...(idsByValues.get(values) ?? []), provider.id]);
  }
  return [...idsByValues].flatMap(([values, ids]) => {
    if (ids.length === providers.length) return values ? [`One of: ${values}`] : [];
    return [values ? `${ids.join(', ')}: ${values}` : `For: ${ids.join(', ')}`];
  });
}

function grantFlag(permission: GrantPermission): string {
  return OPTIONS.grants.flag.replace('<permission>', permission);
}

function optionsFor(name: OptionName): Option[] {
  const help = say(message(`option.${name}.help`));
  const describe = (text: string): string => [text, ...availability(name).map((line) => `    ${line}`)].join('\n');
  if (name === 'metadata' || name === 'tags') return [repeatable(OPTIONS[name].flag, describe(`${help} Repeatable.`))];
  if (name !== 'grants') return [new Option(OPTIONS[name].flag, describe(help))];
  return GRANT_PERMISSIONS.map((permission, index) =>
    repeatable(grantFlag(permission), index === 0 ? describe(`${help} Repeatable.`) : `The same, for ${permission}.`),
  );
}

export function addOptionFlags(command: Command, names: readonly OptionName[] = OPTION_NAMES): void {
  for (const option of names.flatMap(optionsFor)) command.addOption(option.helpGroup('How the file is stored:'));
}

function badSyntax(name: OptionName, form: string, value: string): HoistError {
  return refusal(
    'InvalidOption',
    message('check.flag.syntax', { flag: flagOf(name) ?? name, form, value: excerpt(value) }),
  );
}

function parsePair(name: 'metadata' | 'tags', text: string): Pair {
  const at = text.indexOf('=');
  if (at > 0) return { name: text.slice(0, at).trim(), value: text.slice(at + 1) };
  // A tag may be a name alone, as in the tagging header.
  if (at < 0 && name === 'tags') return { name: text, value: '' };
  throw badSyntax(name, 'NAME=VALUE', text);
}

/** Takes a list as the grant headers write it: `id="1234", emailAddress="a@example.com"`. */
function parseGrants(permission: GrantPermission, list: string): Grant[] {
  return list.split(',').map((text) => {
    const [, written = '', grantee = ''] = /^\s*(\w+)\s*=\s*"?(.*?)"?\s*$/s.exec(text) ?? [];
    const type = GRANTEE_TYPES.find((each) =>
      [written.toLowerCase(), `${written.toLowerCase()}address`].includes(each.toLowerCase()),
    );
    if (!type) throw badSyntax('grants', 'id=ID, emailAddress=ADDRESS or uri=GROUP', text);
    return { permission, type, grantee };
  });
}

function parseWord(name: OptionName, words: readonly string[], text: string): string {
  if (!words.includes(text.toLowerCase())) throw badSyntax(name, words.join(' | '), text);
  return text.toLowerCase();
}

function parseText(name: OptionName, text: string): string | number {
  if (name === 'method') return parseWord(name, METHODS, text);
  if (name === 'ifExists') return parseWord(name, UNATTENDED_IF_EXISTS, text);
  if (OPTIONS[name].schema.type === 'number') {
    if (!/^\d+$/.test(text)) throw badSyntax(name, 'a whole number', text);
    return Number(text);
  }
  // An empty value is most often a shell variable that was never set.
  if (text === '') throw badSyntax(name, 'a value', text);
  return text;
}

/** Reads the flags' syntax. Whether the values suit the provider is for `checkOptions` to say. */
export function optionsFromFlags(flags: object): UploadOptions {
  const given = (flag: string): unknown => Reflect.get(flags, new Option(flag).attributeName());
  const list = (flag: string): string[] => (given(flag) as string[] | undefined) ?? [];

  function read(name: OptionName): unknown {
    if (name === 'grants') {
      return GRANT_PERMISSIONS.flatMap((permission) =>
        list(grantFlag(permission)).flatMap((text) => parseGrants(permission, text)),
      );
    }
    if (name === 'metadata' || name === 'tags') return list(OPTIONS[name].flag).map((text) => parsePair(name, text));
    const value = given(OPTIONS[name].flag);
    return typeof value === 'string' ? parseText(name, value) : value;
  }
  return pickOptions(Object.fromEntries(OPTION_NAMES.map((name) => [name, read(name)])));
}
