import type { Account } from '../account';
import { providerFor } from '../accounts/provider-for';
import { message, type Message } from '../messages';
import type { Problem } from '../problem';
import { PROVIDERS } from '../providers';
import { optionHeaders } from '../providers/headers';
import type { Provider } from '../providers/types';
import { checkPresignedFile, checkPresignedOption, presignedNames } from './check-presigned';
import { checkValue } from './check-values';
import { FORM_OPTIONS, KMS_OPTIONS, namesSetIn, pickOptions } from './layers';
import type { CustomerKeyInfo, OptionName, Pair, UploadOptions } from './schema';
import { byteLength, isBrokenText } from './text';

/** Room for the headers that every request has: host, date, signature, length and digests. */
const OWN_HEADER_BYTES = 640;

export function isForm(account: Account, options: UploadOptions): boolean {
  return account.keys.kind === 'pass' ? account.keys.terms.type === 'form' : options.method === 'post';
}

/** Whether the file cannot be sent in parts. S3 starts no multipart upload for an anonymous caller. */
export function mustBeOneRequest(account: Account, options: UploadOptions): boolean {
  const { kind } = account.keys;
  return options.method === 'post' || kind === 'pass' || (kind === 'anonymous' && account.provider === 'aws');
}

export function providerHas(provider: Provider, name: OptionName): boolean {
  return name === 'method' || name === 'ifExists' || provider.options.includes(name);
}

export function takesKmsKey(provider: Provider, sse: string | undefined): boolean {
  return provider.encryptions.some((choice) => choice.value === sse && choice.takesKmsKey);
}

/** Whether it is worth showing the option to someone who has chosen these others. */
export function isOffered(account: Account, options: UploadOptions, name: OptionName): boolean {
  const provider = PROVIDERS[account.provider];
  if (!providerHas(provider, name)) return false;
  if (account.keys.kind === 'pass' && !presignedNames(account.keys.terms, provider, name)) return false;
  if (name === 'method') return provider.methods.length > 1;
  if (KMS_OPTIONS.includes(name)) return takesKmsKey(provider, options.sse);
  return isForm(account, options) ? !provider.notInForms.includes(name) : !FORM_OPTIONS.includes(name);
}

function checkCombination(name: OptionName, account: Account, options: UploadOptions): Message | undefined {
  const provider = PROVIDERS[account.provider];
  if (name === 'grants' && options.acl) return message('check.aclAndGrants');
  if (name === 'customerKey' && options.sse) return message('check.sseAndCustomerKey');
  if (KMS_OPTIONS.includes(name) && !takesKmsKey(provider, options.sse)) {
    const kms = provider.encryptions.find((choice) => choice.takesKmsKey)?.value ?? 'KMS';
    return message('check.needsKms', { kms });
  }
  if (name === 'sseBucketKey' && options.sse?.endsWith(':dsse')) return message('check.bucketKeyAndDsse');
  if (name === 'lockMode' && !options.lockUntil) return message('check.lockNeedsDate');
  if (name === 'lockUntil' && !options.lockMode) return message('check.lockNeedsMode');
  if (name === 'successStatus' && options.successRedirect) return message('check.statusAndRedirect');
  if (!isForm(account, options)) return FORM_OPTIONS.includes(name) ? message('check.needsPost') : undefined;
  return provider.notInForms.includes(name) ? message('check.notInForm', { provider: provider.name }) : undefined;
}

function checkOption(
  name: OptionName,
  account: Account,
  options: UploadOptions,
  key?: CustomerKeyInfo,
): Message | undefined {
  const provider = PROVIDERS[account.provider];
  if (!providerHas(provider, name)) return message('check.unsupported', { provider: provider.name });
  return (
    checkValue(name, (options as Required<UploadOptions>)[name], provider, key) ??
    checkCombination(name, account, options) ??
    (account.keys.kind === 'pass' ? checkPresignedOption(account.keys.terms, provider, name, options) : undefined)
  );
}

/** The problem names the largest option, since shortening that one helps most. */
function checkTotalSize(account: Account, options: UploadOptions): Problem[] {
  const provider = PROVIDERS[account.provider];
  const { headerBytes } = provider.limits;
  if (headerBytes === undefined) return [];
  // The same room serves a form: S3 allows it 20 KB, but its policy repeats each field in Base64.
  const limit = headerBytes - OWN_HEADER_BYTES;
  const lineBytes = ({ name, value }: Pair): number => byteLength(`${name}: ${value}\r\n`);
  const sizeOf = (some: UploadOptions): number =>
    optionHeaders(provider, some).reduce((sum, pair) => sum + lineBytes(pair), 0);

  const bytes = sizeOf(options);
  if (bytes <= limit) return [];
  const field = namesSetIn(options).reduce((largest, name) =>
    sizeOf(pickOptions(options, [name])) > sizeOf(pickOptions(options, [largest])) ? name : largest,
  );
  return [{ field, message: message('check.headerSize', { bytes, limit, provider: provider.name }) }];
}

/** Why these options cannot go to this account: at most one problem for each option. */
export function checkOptions(account: Account, options: UploadOptions, customerKey?: CustomerKeyInfo): Problem[] {
  const problems = namesSetIn(options).flatMap((field) => {
    const fault = checkOption(field, account, options, customerKey);
    return fault ? [{ field, message: fault }] : [];
  });
  return problems.length > 0 ? problems : checkTotalSize(account, options);
}

/** What else is wrong when there is no window. A preset or an account's defaults can bring `ask` to the command. */
export function checkForCommand(options: UploadOptions): Problem[] {
  return options.ifExists === 'ask' ? [{ field: 'ifExists', message: message('check.askNeedsWindow') }] : [];
}

export function checkKey(account: Account, options: UploadOptions, key: string): Message | undefined {
  const { name: provider, limits, keyRules } = providerFor(account);
  if (key === '' || key.endsWith('/')) return message('check.key.noName');
  if (isBrokenText(key)) return message('check.brokenText');
  // One UTF-16 unit is at most three bytes, so most keys need no counting.
  if (key.length * 3 > limits.keyBytes && byteLength(key) > limits.keyBytes) {
    return message('check.key.length', { bytes: byteLength(key), limit: limits.keyBytes, provider });
  }
  if (key.includes('${filename}') && isForm(account, options)) return message('check.key.filenameVariable');
  if (isForm(account, options) && PROVIDERS[account.provider].formTrimsKey && /^[ \t-\r]|[ \t-\r]$/.test(key)) {
    return message('error.FormTrimsKey');
  }
  return keyRules.find((rule) => rule.refuses.test(key))?.problem;
}

function checkSize(account: Account, options: UploadOptions, size: number): Message | undefined {
  const { name: provider, limits } = providerFor(account);
  if (size > limits.singleRequestBytes && mustBeOneRequest(account, options)) {
    const hasKeys = account.keys.kind !== 'pass' && account.keys.kind !== 'anonymous';
    return message(hasKeys ? 'check.size.post' : 'check.size.noKeys', { size, limit: limits.singleRequestBytes });
  }
  return size > limits.objectBytes
    ? message('check.size.object', { size, limit: limits.objectBytes, provider })
    : undefined;
}

/** Why this one file cannot go, given options that are in order. It runs for every file, so it is kept cheap. */
export function checkFile(account: Account, options: UploadOptions, file: { key: string; size: number }): Problem[] {
  const { keys, provider } = account;
  const problems = keys.kind === 'pass' ? checkPresignedFile(keys.terms, PROVIDERS[provider], options, file) : [];
  const keyFault = checkKey(account, options, file.key);
  if (keyFault) problems.push({ field: 'key', message: keyFault });
  const sizeFault = checkSize(account, options, file.size);
  if (sizeFault) problems.push({ field: 'size', message: sizeFault });
  return problems;
}
