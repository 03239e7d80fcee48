import { writePrivateFile } from '../../disk/safe-file';
import { signForm, signPutUrl } from '../../app/sharing';
import type { Account } from '../../model/account';
import { say, type Language } from '../../model/messages';
import type { Validity } from '../../model/objects';
import { applyPatch } from '../../model/options/patch';
import { resolveOptions } from '../../model/options/resolve';
import type { Preset, UploadOptions } from '../../model/options/schema';
import {
  checkFormRequest,
  checkUrlRequest,
  describeValidity,
  type FormFormat,
  type FormRequest,
  type ShareProblem,
} from '../../model/sharing';
import { flagOf, optionsFromFlags } from '../option-flags';
import { accountFor, parseTarget, type PlaceFlags, type Target } from '../place';
import { asUsageError, orUsageError, usageError, type Session } from '../session';

export interface UrlFlags extends PlaceFlags {
  validFor: number;
}

export interface FormFlags extends UrlFlags {
  minSize: number;
  maxSize: number;
  format?: FormFormat;
  output?: string;
  language: Language;
  preset?: string;
}

function flagFor(field: ShareProblem['field']): string | undefined {
  if (field === 'account' || field === 'prefix' || field === 'customerKey') return undefined;
  if (field === 'seconds') return '--valid-for';
  if (field === 'minBytes') return '--min-size';
  return field === 'maxBytes' ? '--max-size' : flagOf(field);
}

function refuseAny(problems: ShareProblem[]): void {
  const lines = problems.map(({ field, message }) => [flagFor(field), say(message)].filter(Boolean).join(': '));
  if (lines.length > 0) throw usageError(lines.join('\n'));
}

async function signerFor(session: Session, flags: UrlFlags, target: Target): Promise<Account> {
  const account = await accountFor(session.hoist(), flags, target).catch(asUsageError);
  if (account.keys.kind !== 'practice') return account;
  throw usageError('The practice bucket stops when this command ends. Sign for it in the window.');
}

function optionsOf(flags: FormFlags, account: Account, presets: Preset[]): UploadOptions {
  const patch = { preset: flags.preset, set: optionsFromFlags(flags), provider: account.provider };
  return resolveOptions(applyPatch({ values: {} }, patch, presets), account).values;
}

function validityText(validity: Validity): string {
  return describeValidity(validity, new Date(validity.expiresAt).toUTCString())
    .map((sentence) => say(sentence))
    .join(' ');
}

function printSigned(session: Session, text: string, validity: Validity): void {
  session.print(text);
  if (validity.endsWithToken) session.printError(`warning: ${validityText(validity)}`);
}

export async function printForm(session: Session, folder: string, flags: FormFlags): Promise<void> {
  const target = parseTarget(folder);
  const account = await signerFor(session, flags, target);
  const { local, accounts } = session.hoist();
  const request: FormRequest = {
    bucket: target.bucket,
    prefix: target.prefix,
    minBytes: flags.minSize,
    maxBytes: flags.maxSize,
    seconds: flags.validFor,
    options: orUsageError(() => optionsOf(flags, account, local.presets.list())),
  };
  refuseAny(checkFormRequest(account, request));

  const { output, language, format = /\.json$/i.test(output ?? '') ? 'json' : 'html' } = flags;
  const { text, ...validity } = await signForm(await accounts.client(account.id), request, format, language);
  if (output === undefined) return printSigned(session, text.trimEnd(), validity);
  await writePrivateFile(output, text);
  session.printError(`Wrote ${output}. ${validityText(validity)}`);
}

export async function printUrl(session: Session, object: string, flags: UrlFlags): Promise<void> {
  const target = parseTarget(object);
  const account = await signerFor(session, flags, target);
  const request = { bucket: target.bucket, key: target.key, seconds: flags.validFor };
  refuseAny(checkUrlRequest(account, request));
  const { url, ...validity } = await signPutUrl(await session.hoist().accounts.client(account.id), request);
  printSigned(session, url, validity);
}
