import { Option } from 'commander';
import { certificatesIn } from '../accounts/certificates';
import { readSmallFile, readTextFile } from '../accounts/decode-text';
import { requireEnvironmentKeys } from '../accounts/environment';
import type { Hoist } from '../app/hoist';
import type { Account } from '../model/account';
import { PRACTICE_PROVIDERS } from '../model/accounts/practice';
import { markBasePath, readEndpoint } from '../model/accounts/read-endpoint';
import type { Selection } from '../model/job';
import { say } from '../model/messages';
import { PROVIDERS, PROVIDER_IDS } from '../model/providers';
import { checkBucketName } from '../model/providers/endpoint';
import { ENDPOINT_KINDS, SIGNATURES, type EndpointKind } from '../model/providers/types';
import { usageError } from './session';

/** The flags that say whose bucket a destination is. */
export interface PlaceFlags {
  account?: string;
  provider?: string;
  endpoint?: string;
  region?: string;
  signature?: string;
  endpointKind?: EndpointKind;
  addressing?: 'path' | 'virtual';
  caFile?: string;
  anonymous?: boolean;
  pass?: string;
  /** The keys in the environment are those of a copy's destination. */
  isDestination?: true;
}

const DESTINATION = /^(s3|oss|obs):\/\/([^/]+)\/?(.*)$/is;

function choice(flags: string, help: string, choices: readonly string[]): Option {
  const option = new Option(flags, help).choices(choices);
  const check = option.parseArg;
  return option.argParser((text, previous) => check?.(text.toLowerCase(), previous));
}

export function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

export function repeatable(flags: string, help: string): Option {
  return new Option(flags, help).argParser((value, earlier: string[] = []) => [...earlier, value]);
}

const UNSAVED_ONLY = ['endpoint', 'region', 'signature', 'endpointKind', 'addressing', 'caFile', 'anonymous', 'pass'];

export function placeFlags(): Option[] {
  return group('Where to:', [
    new Option('--account <name>', 'A saved account, or "practice".').conflicts(UNSAVED_ONLY),
    choice('--provider <id>', 'Instead of an account, with keys from the environment.', PROVIDER_IDS),
    new Option(
      '--endpoint <url>',
      'The store’s address, if it is not the provider’s own. A known host tells provider and region.',
    ),
    new Option('--region <region>', 'Such as eu-west-1 or cn-hangzhou.'),
    choice('--signature <version>', 'If not the provider’s default.', SIGNATURES),
    choice('--endpoint-kind <kind>', 'With custom-domain, --endpoint is the bucket’s own domain.', ENDPOINT_KINDS),
    choice('--addressing <style>', 'Whether the bucket goes in the path or the host name.', ['path', 'virtual']),
    new Option('--ca-file <file>', 'A certificate authority to trust besides the usual ones.'),
    new Option('--anonymous', 'No keys: for a bucket that anyone may write to.').conflicts('pass'),
    new Option('--pass <file>', 'No keys: a file with a signed form, token or PUT URL that someone gave you.'),
  ]);
}

export interface Target {
  scheme: string;
  bucket: string;
  key: string;
  prefix: string;
}

/** Taken as written: nothing is decoded. `prefix` is the key as a folder; a key that is empty or ends in a slash is one. */
export function parseTarget(text: string, complaint = 'The last argument must be a destination'): Target {
  const [, scheme, bucket, key = ''] = DESTINATION.exec(text) ?? [];
  if (!scheme || !bucket) throw usageError(`${complaint} such as s3://bucket/folder/, not "${text}".`);
  return { scheme: scheme.toLowerCase(), bucket, key, prefix: key === '' || key.endsWith('/') ? key : `${key}/` };
}

/** The one object, or the folder, that a URL names. */
export function selectionOf(
  { key, prefix }: Target,
  { versionId, exclude }: { versionId?: string; exclude?: string[] },
): Selection {
  if (key !== prefix) return { objects: [{ key, versionId }] };
  if (versionId !== undefined) throw usageError('A version belongs to one object, and this URL names a folder.');
  return { objects: [], folders: [prefix], excludes: exclude };
}

async function findAccount({ accounts }: Hoist, flags: PlaceFlags, { scheme, bucket }: Target): Promise<Account> {
  const provider = flags.provider ?? (scheme === 's3' ? undefined : scheme);
  if (flags.account?.toLowerCase() === 'practice') {
    const dialect = PRACTICE_PROVIDERS.find((each) => each === (provider ?? 'aws'));
    if (!dialect) throw usageError(`The practice bucket speaks ${PRACTICE_PROVIDERS.join(', ')}, not ${provider}.`);
    return accounts.practice(dialect);
  }
  if (flags.account !== undefined) {
    if (flags.provider) throw usageError('A saved account has its own provider. Leave out --provider or --account.');
    return accounts.find(flags.account);
  }
  const extraCa = flags.caFile === undefined ? undefined : certificatesIn(await readSmallFile(flags.caFile));
  if (flags.pass !== undefined)
    return accounts.fromPresigned(await readTextFile(flags.pass), { provider, url: flags.endpoint, extraCa });
  const owner = provider ?? readEndpoint(flags.endpoint ?? '')?.provider;
  if (!owner)
    throw usageError(
      'Say whose bucket it is, with --account NAME or --provider ID. To try Hoist out: --account practice',
    );
  const endpoint = flags.endpoint && markBasePath(flags.endpoint, bucket);
  return accounts.fromEnvironment({ ...flags, endpoint, provider: owner, extraCa });
}

export async function accountFor(
  hoist: Hoist,
  flags: PlaceFlags,
  target: Target,
  { needsKeys = true } = {},
): Promise<Account> {
  const { bucket } = target;
  const account = await findAccount(hoist, flags, target);
  if (needsKeys && account.keys.kind === 'environment') requireEnvironmentKeys(flags.isDestination);
  // A listing of buckets names none.
  const badBucket = bucket && checkBucketName(PROVIDERS[account.provider], bucket);
  if (badBucket) throw usageError(say(badBucket));
  if (account.keys.kind === 'pass' && account.keys.terms.bucket && account.keys.terms.bucket !== bucket) {
    throw usageError(`This signed form or URL is for the bucket "${account.keys.terms.bucket}", not "${bucket}".`);
  }
  return account;
}
