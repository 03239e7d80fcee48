import { Option, type Command } from 'commander';
import { refusal, type HoistError } from '../model/failure';
import { message, say } from '../model/messages';
import { providerHas } from '../model/options/check';
import { DATA_ENCRYPTIONS, SUCCESS_STATUSES } from '../model/options/check-values';
import { pickOptions } from '../model/options/layers';
import { choicesOf } from '../model/options/resolve';
import { CHOICE_OPTIONS, GRANT_PERMISSIONS, GRANTEE_TYPES, IF_EXISTS, OPTION_NAMES } from '../model/options/schema';
import type { Grant, GrantPermission, OptionName, Pair, UploadOptions } from '../model/options/schema';
import { excerpt } from '../model/options/text';
import type { Problem } from '../model/problem';
import { PROVIDERS } from '../model/providers';
import type { Provider } from '../model/providers/types';

const METHODS = ['put', 'post'] as const;
const UNATTENDED_IF_EXISTS = IF_EXISTS.filter((answer) => answer !== 'ask');

const FLAGS: Record<OptionName, string> = {
  acl: '--acl <acl>',
  grants: '--grant-<permission> <type=grantee>',
  storageClass: '--storage-class <class>',
  sse: '--sse <mode>',
  sseKmsKeyId: '--sse-kms-key-id <id>',
  sseKmsContext: '--sse-kms-context <json>',
  sseBucketKey: '--sse-bucket-key',
  sseDataEncryption: '--sse-data-encryption <cipher>',
  customerKey: '--sse-c-key <name>',
  contentType: '--content-type <type>',
  cacheControl: '--cache-control <value>',
  contentDisposition: '--content-disposition <value>',
  contentEncoding: '--content-encoding <value>',
  contentLanguage: '--content-language <value>',
  expires: '--expires <date>',
  metadata: '--metadata <name=value>',
  tags: '--tag <name=value>',
  websiteRedirect: '--website-redirect <target>',
  expiresDays: '--expires-days <days>',
  lockMode: '--lock-mode <mode>',
  lockUntil: '--lock-until <date>',
  legalHold: '--legal-hold',
  method: '--method <method>',
  successRedirect: '--success-action-redirect <url>',
  successStatus: '--success-action-status <status>',
  origin: '--origin <origin>',
  corsRequestHeaders: '--access-control-request-headers <names>',
  ifExists: '--if-exists <action>',
};

/** The flag that mends a problem, where one does. */
export function flagOf(field: Problem['field']): string | undefined {
  if (field === 'key' || field === 'size' || field === 'file') return undefined;
  return FLAGS[field].replace(/ .*/, '').replace('<permission>', '*');
}

function valuesAt(provider: Provider, name: OptionName): readonly string[] {
  const option = CHOICE_OPTIONS.find((each) => each === name);
  if (option) return choicesOf(provider, option).map(({ value, retired }) => (retired ? `${value} (retired)` : value));
  const values: Partial<Record<OptionName, readonly string[]>> = {
    grants: provider.grants?.grantees.map((type) => `${type}=`),
    sseDataEncryption: DATA_ENCRYPTIONS,
    lockMode: provider.lockModes,
    method: provider.methods,
    successStatus: SUCCESS_STATUSES,
    ifExists: UNATTENDED_IF_EXISTS,
  };
  return values[name] ?? [];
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
  return FLAGS.grants.replace('<permission>', permission);
}

function repeatable(flags: string, help: string): Option {
  return new Option(flags, help).argParser((value, earlier: string[] = []) => [...earlier, value]);
}

function optionsFor(name: OptionName): Option[] {
  const help = say(message(`option.${name}.help`));
  const describe = (text: string): string => [text, ...availability(name).map((line) => `    ${line}`)].join('\n');
  if (name === 'metadata' || name === 'tags') return [repeatable(FLAGS[name], describe(`${help} Repeatable.`))];
  if (name !== 'grants') return [new Option(FLAGS[name], describe(help))];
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
  switch (name) {
    case 'method':
      return parseWord(name, METHODS, text);
    case 'ifExists':
      return parseWord(name, UNATTENDED_IF_EXISTS, text);
    case 'expiresDays':
      if (!/^\d+$/.test(text)) throw badSyntax(name, 'a whole number of days', text);
      return Number(text);
    default:
      // An empty value is most often a shell variable that was never set.
      if (text === '') throw badSyntax(name, 'a value', text);
      return text;
  }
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
    if (name === 'metadata' || name === 'tags') return list(FLAGS[name]).map((text) => parsePair(name, text));
    const value = given(FLAGS[name]);
    return typeof value === 'string' ? parseText(name, value) : value;
  }
  return pickOptions(Object.fromEntries(OPTION_NAMES.map((name) => [name, read(name)])));
}
