import { Option, type Command } from 'commander';
import { STORED_OPTIONS } from '../../model/options/change';
import type { OptionName } from '../../model/options/schema';
import { excludeFlag, runFlags, type RunFlags } from '../job/flags';
import { addOptionFlags } from '../option-flags';
import { group, placeFlags, repeatable, type PlaceFlags } from '../place';

/** The flags that `copy`, `move` and `set` share, other than those for the stored object. */
export interface ChangeFlags extends PlaceFlags, RunFlags {
  versionId?: string;
  unset?: string[];
  preset?: string;
  allowLoss?: boolean;
  sseCKeyFile?: string;
  sourceSseCKey?: string;
  sourceSseCKeyFile?: string;
}

export function addChangeFlags(command: Command, own: Option[], moreOptions: OptionName[] = []): void {
  const shared = [
    excludeFlag(),
    repeatable(
      '--unset <option>',
      'Remove an option, such as cache-control or acl, or one pair: metadata:NAME, tag:NAME. Repeatable.',
    ),
    new Option('--preset <name>', 'Set the options of a saved preset. Flags override it.'),
    new Option('--allow-loss', 'Go on even if an option cannot be read or kept.'),
    new Option('--sse-c-key-file <file>', 'The SSE-C key to store it under, which is not saved.').conflicts('sseCKey'),
    new Option('--source-sse-c-key <name>', 'The saved SSE-C key that it is stored under now.'),
    new Option('--source-sse-c-key-file <file>', 'The same, from a file.').conflicts('sourceSseCKey'),
  ];
  for (const option of group('Which objects, and with what:', [...own, ...shared])) command.addOption(option);
  addOptionFlags(command, [...STORED_OPTIONS, ...moreOptions]);
  for (const option of runFlags()) command.addOption(option);
}

const toName = (name: string): string => `to${name.charAt(0).toUpperCase()}${name.slice(1)}`;
/** With a signed form or no keys, the copy could not be read back. */
const withKeys = (): Option[] => placeFlags().filter(({ long }) => long !== '--pass' && long !== '--anonymous');

/** The account flags, and each again as `--to-…`. */
export function addBothPlaces(command: Command): void {
  for (const option of group('Whose bucket the source is:', placeFlags())) command.addOption(option);
  for (const { flags, long, parseArg, argChoices } of withKeys()) {
    const option = new Option(flags.replace('--', '--to-'), `As ${long}.`);
    if (long === '--account') {
      const unsaved = withKeys().map((each) => each.attributeName());
      option.conflicts(unsaved.filter((name) => name !== 'account' && name !== 'provider').map(toName));
    }
    command.addOption(
      Object.assign(option, { parseArg, argChoices }).helpGroup('Whose the destination is, if another’s:'),
    );
  }
}

/** The `--to-…` flags under their plain names. Undefined if there are none. */
export function destinationFlags(flags: PlaceFlags): PlaceFlags | undefined {
  const names = withKeys().map((option) => option.attributeName());
  const given = names
    .map((name) => [name, Reflect.get(flags, toName(name))])
    .filter(([, value]) => value !== undefined);
  if (given.length === 0) return undefined;
  const own = Object.fromEntries(given) as PlaceFlags;
  // `--to-region` alone means the same provider.
  return (own.account ?? own.provider ?? own.endpoint)
    ? own
    : { provider: flags.provider, endpoint: flags.endpoint, ...own };
}
