import { InvalidArgumentError, Option } from 'commander';
import { ENDPOINT_KINDS, PROVIDER_IDS, SIGNATURES, type EndpointKind } from '../../model/providers/types';

/** The flags of `hoist upload` other than those for the stored object. */
export interface UploadFlags {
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
  preset?: string;
  sseCKeyFile?: string;
  key?: string;
  exclude?: string[];
  defaultExcludes: boolean;
  rules: boolean;
  limitRate?: number;
  connections?: number;
  partSize?: number;
  retryFor?: number;
  stallTimeout?: number;
  dryRun?: boolean;
  json?: boolean;
}

const MOST_SECONDS = 7 * 86_400;

/** `8M` and `8MiB` count in 1,024s, as curl and rclone do; `8MB` counts in 1,000s. */
export function parseSize(text: string): number {
  const [, amount, prefix = '', suffix = ''] = /^(\d+(?:\.\d+)?)\s*([kmg]?)(i?b?)(?:\/s)?$/i.exec(text.trim()) ?? [];
  if (!amount) throw new InvalidArgumentError('Write a size such as 500K, 8M or 1G.');
  const base = suffix.toLowerCase() === 'b' ? 1000 : 1024;
  return Math.round(Number(amount) * base ** (prefix ? 'kmg'.indexOf(prefix.toLowerCase()) + 1 : 0));
}

function numberBetween(least: number, most: number, isWhole = false): (text: string) => number {
  return (text) => {
    const number = text.trim() === '' ? NaN : Number(text);
    if (number >= least && number <= most && (!isWhole || Number.isInteger(number))) return number;
    throw new InvalidArgumentError(`Write a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

function choice(flags: string, help: string, choices: readonly string[]): Option {
  const option = new Option(flags, help).choices(choices);
  const check = option.parseArg;
  return option.argParser((text, previous) => check?.(text.toLowerCase(), previous));
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

const UNSAVED_ONLY = ['endpoint', 'region', 'signature', 'endpointKind', 'addressing', 'caFile', 'anonymous', 'pass'];

export function placeFlags(): Option[] {
  return group('Where to:', [
    new Option('--account <name>', 'A saved account, or "practice".').conflicts(UNSAVED_ONLY),
    choice('--provider <id>', 'Instead of an account, with keys from the environment.', PROVIDER_IDS),
    new Option('--endpoint <url>', 'The store’s address, if it is not the provider’s own.'),
    new Option('--region <region>', 'Such as eu-west-1 or cn-hangzhou.'),
    choice('--signature <version>', 'If not the provider’s default.', SIGNATURES),
    choice('--endpoint-kind <kind>', 'With custom-domain, --endpoint is the bucket’s own domain.', ENDPOINT_KINDS),
    choice('--addressing <style>', 'Whether the bucket goes in the path or the host name.', ['path', 'virtual']),
    new Option('--ca-file <file>', 'A certificate authority to trust besides the usual ones.'),
    new Option('--anonymous', 'No keys: for a bucket that anyone may write to.').conflicts('pass'),
    new Option('--pass <file>', 'No keys: a file with a signed form, token or PUT URL that someone gave you.'),
  ]);
}

export function fileFlags(): Option[] {
  return group('Which files, and with what:', [
    new Option('--key <name>', 'Another name for the one file or folder given. "" sends a folder’s contents.'),
    new Option('--exclude <glob>', 'Leave out what matches. Repeatable.').argParser((glob, earlier: string[] = []) => [
      ...earlier,
      glob,
    ]),
    new Option('--no-default-excludes', 'Also send .DS_Store and the other names excluded in Settings.'),
    new Option('--preset <name>', 'A saved preset. Flags override it.'),
    new Option('--no-rules', 'Ignore the saved rules that apply presets by name.'),
    new Option('--sse-c-key-file <file>', 'An SSE-C key, raw, Base64 or hex, which is not saved.').conflicts('sseCKey'),
  ]);
}

export function runFlags(): Option[] {
  return group('The run:', [
    new Option('--dry-run', 'Print the requests, with secrets masked, and send nothing.'),
    new Option('--json', 'Print one JSON object for each file.'),
    new Option('--limit-rate <size>', 'Bytes a second, such as 500K or 2M.').argParser(parseSize),
    new Option('--connections <count>', 'The most to use. Hoist finds the best number by itself.').argParser(
      numberBetween(1, 256, true),
    ),
    new Option('--part-size <size>', 'Send larger files in parts of this size. Default: 8M, above 16M.').argParser(
      parseSize,
    ),
    new Option('--retry-for <seconds>', 'How long to retry a failing request. Default: 60.').argParser(
      numberBetween(0, MOST_SECONDS),
    ),
    new Option('--stall-timeout <seconds>', 'How long a request may make no headway. Default: 30.').argParser(
      numberBetween(0.1, MOST_SECONDS),
    ),
  ]);
}
