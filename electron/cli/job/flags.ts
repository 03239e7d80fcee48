import { InvalidArgumentError, Option } from 'commander';
import type { RetryPolicy } from '../../flow/retry';
import { parseBytes } from '../../model/quantities';
import type { RetryBudget } from '../../queue/circuit-breaker';
import { group } from '../place';

export interface RunFlags {
  exclude?: string[];
  allowSecrets?: boolean;
  limitRate?: number;
  connections?: number;
  partSize?: number;
  retryFor?: number;
  stallTimeout?: number;
  dryRun?: boolean;
  json?: boolean;
}

const MOST_SECONDS = 7 * 86_400;
const RETRY_SECONDS = 60;
/** An address that has never answered is more likely mistyped than down. */
const UNREACHED_SECONDS = 8;

export function retryBudgetOf({ retryFor }: RunFlags): RetryBudget {
  const otherMs = (retryFor ?? RETRY_SECONDS) * 1000;
  return { unreachedMs: (retryFor ?? UNREACHED_SECONDS) * 1000, offlineMs: otherMs, otherMs, retriesHolds: false };
}

/** For a request that no queue retries. */
export function retryPolicyOf(flags: RunFlags): RetryPolicy {
  const { unreachedMs, otherMs } = retryBudgetOf(flags);
  return { retryBudgetMs: ({ kind }) => (kind === 'offline' ? unreachedMs : otherMs) };
}

function parseSize(text: string): number {
  const bytes = parseBytes(text.replace(/\/s$/, ''));
  if (bytes === undefined) throw new InvalidArgumentError('Write a size such as 500K, 8M or 1G.');
  return bytes;
}

export function numberBetween(least: number, most: number, isWhole = false): (text: string) => number {
  return (text) => {
    const number = text.trim() === '' ? NaN : Number(text);
    if (number >= least && number <= most && (!isWhole || Number.isInteger(number))) return number;
    throw new InvalidArgumentError(`Write a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

export function excludeFlag(): Option {
  return new Option(
    '--exclude <glob>',
    'Leave out a path, or what a .gitignore pattern matches. Repeatable.',
  ).argParser((glob, earlier: string[] = []) => [...earlier, glob]);
}

export function runFlags(): Option[] {
  return group('The run:', [
    new Option('--dry-run', 'Print what would be done, and change nothing.'),
    new Option('--json', 'Print one JSON object for each file.'),
    new Option('--limit-rate <size>', 'Bytes a second, such as 500K or 2M.').argParser(parseSize),
    new Option('--connections <count>', 'The most to use. Hoist finds the best number by itself.').argParser(
      numberBetween(1, 256, true),
    ),
    new Option('--part-size <size>', 'Move larger files in parts of this size. Default: 8M, above 16M.').argParser(
      parseSize,
    ),
    new Option('--retry-for <seconds>', 'How long to retry a failing request. Default: 60.').argParser(
      numberBetween(0, MOST_SECONDS),
    ),
    new Option('--stall-timeout <seconds>', 'How long a request may make no progress. Default: 30.').argParser(
      numberBetween(0.1, MOST_SECONDS),
    ),
  ]);
}
