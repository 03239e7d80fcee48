import { createHash } from 'node:crypto';
import { fs } from '../../disk/real-fs';
import { parseCustomerKey } from '../../accounts/customer-keys';
import type { Hoist } from '../../app/hoist';
import type { Account } from '../../model/account';
import { formatBytes } from '../../model/format';
import type { Root, UploadSpec } from '../../model/job';
import { applyPatch, findPreset } from '../../model/options/patch';
import type { OptionSet, UploadOptions } from '../../model/options/schema';
import { providerFor } from '../../model/accounts/provider-for';
import { refuseBadPattern } from '../../model/rename';
import type { CommandJob } from '../../queue/command-run';
import { rootsOf } from '../../disk/roots';
import { expandWildcards, hasWildcard } from '../../disk/wildcards';
import { optionsFromFlags } from '../option-flags';
import { accountFor, type Target } from '../place';
import { usageError } from '../session';
import type { UploadFlags } from './flags';

const LARGEST_KEY_FILE = 4096;

export function parseRoots(words: string[], name: string | undefined): Root[] {
  const paths = expandWildcards(words);
  if (paths.length === 0) throw usageError('Name at least one file or folder before the destination.');
  if (name !== undefined && paths.length > 1) throw usageError('--key renames one file or folder. Give only one.');
  const missing = paths.filter((path) => !exists(path));
  if (missing.length > 0) throw usageError(missing.map((path) => `There is no file or folder "${path}".`).join('\n'));
  return rootsOf(paths, name?.replace(/\/$/, ''));
}

/** What is there but cannot be used is reported with the results, and does not stop the rest. */
function exists(path: string): boolean {
  if (hasWildcard(path)) return false;
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined || path.includes('\ufffd');
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ENOTDIR';
  }
}

/** Returns the name under which the key is held for this run. */
export function holdKeyFile({ customerKeys }: Hoist, path: string): string {
  let bytes: Buffer;
  try {
    if (fs.statSync(path).size > LARGEST_KEY_FILE)
      throw usageError(`--sse-c-key-file: "${path}" is too large to be a key.`);
    bytes = fs.readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? usageError(`--sse-c-key-file: "${path}" cannot be read (${code}).`) : error;
  }
  const key = parseCustomerKey(bytes);
  // The store echoes this digest, so it is no secret, and another key makes another upload.
  return customerKeys.holdInMemory(`file with MD5 ${createHash('md5').update(key).digest('base64')}`, key).name;
}

export function typedOptions(hoist: Hoist, flags: { sseCKeyFile?: string }): UploadOptions {
  const options = optionsFromFlags(flags);
  if (flags.sseCKeyFile !== undefined) options.customerKey = holdKeyFile(hoist, flags.sseCKeyFile);
  return options;
}

/** A name that was typed with --key is not renamed by a preset or a rule. */
function patternOf({ local }: Hoist, { rename, key, preset }: UploadFlags): string | undefined {
  if (rename !== undefined) refuseBadPattern(rename);
  if (rename || key) return rename ?? '';
  return preset === undefined ? undefined : findPreset(local.presets.list(), preset).rename;
}

export function requirePartSize(account: Account, partSize: number | undefined): void {
  const provider = providerFor(account);
  const { minPartBytes, singleRequestBytes } = provider.limits;
  if (partSize !== undefined && (partSize < minPartBytes || partSize > singleRequestBytes)) {
    const range = `${minPartBytes / 1024}K (${formatBytes(minPartBytes)}) to ${formatBytes(singleRequestBytes)}`;
    throw usageError(`--part-size: ${provider.name} takes parts from ${range}.`);
  }
}

export async function jobOf(
  hoist: Hoist,
  roots: Root[],
  target: Target,
  flags: UploadFlags,
  needs: { needsKeys: boolean },
): Promise<CommandJob & { spec: UploadSpec & { options: OptionSet } }> {
  const { bucket, prefix } = target;
  const account = await accountFor(hoist, flags, target, needs);
  requirePartSize(account, flags.partSize);
  // The flags override the preset, and both override the rules and the account's defaults.
  const patch = { preset: flags.preset, set: typedOptions(hoist, flags), provider: account.provider };
  const excludes = [...(flags.defaultExcludes ? hoist.local.settings.get().excludes : []), ...(flags.exclude ?? [])];
  return {
    account,
    destination: { accountId: account.id, bucket, prefix },
    spec: {
      kind: 'upload',
      roots,
      excludes,
      options: applyPatch({ values: {} }, patch, hoist.local.presets.list()),
      ignoresRules: !flags.rules,
      rename: patternOf(hoist, flags),
    },
    identity: roots.map(({ path, name }) => `${path}\0${name}`).sort(),
  };
}
