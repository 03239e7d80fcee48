import type { Command, Option } from 'commander';
import { placeFlags, repeatable } from '../place';
import type { Session } from '../session';

const EXAMPLES = {
  accounts: `
  hoist accounts import ~/Downloads/AccessKey.csv --region cn-hangzhou
  hoist accounts add work --provider aws --region eu-west-1
  hoist accounts test work`,
  list: `
  hoist accounts list --json`,
  add: `
  hoist accounts add work --provider aws --region eu-west-1       asks for the keys
  hoist accounts add lab --provider minio --endpoint minio.lab:9000 --ca-file lab-ca.pem
  hoist accounts add work --replace                               new keys, same settings
  hoist accounts add inbox --pass upload.html                     someone's signed form

Secrets are never flags. They come from HOIST_ACCESS_KEY_ID, HOIST_SECRET_ACCESS_KEY, HOIST_SESSION_TOKEN and
HOIST_PROXY_PASSWORD, or from a hidden prompt, and go to the system's keychain.`,
  import: `
  hoist accounts import ~/.aws/credentials --dry-run
  hoist accounts import ~/.aws/config --only staging --link
  hoist accounts import credentials.csv --provider obs --region cn-north-4

Reads the consoles' CSV files, AWS credentials and config, rclone.conf, .s3cfg, .ossutilconfig and .obsutilconfig.`,
  test: `
  hoist accounts test work
  hoist accounts test work --bucket photos --json`,
  remove: `
  hoist accounts remove work`,
};

function subcommand(parent: Command, name: keyof typeof EXAMPLES, description: string): Command {
  return parent.command(name).description(description).addHelpText('after', `\nExamples:${EXAMPLES[name]}`);
}

/** A flag that `hoist upload` has too, spelled and checked the same way. */
function shared(name: string, description?: string): Option {
  const option = placeFlags().find(({ long }) => long === `--${name}`)!;
  return Object.assign(option, { description: description ?? option.description, helpGroupHeading: undefined });
}

export function define(accounts: Command, session: Session): void {
  accounts
    .description('List, add, import, test and remove accounts.')
    .addHelpText('after', `\nExamples:${EXAMPLES.accounts}`);

  subcommand(accounts, 'list', 'Show the saved accounts, without their secrets.')
    .option('--json', 'Print a JSON line for each.')
    .action(async (flags) => (await import('./manage')).list(session, flags));

  subcommand(accounts, 'add', 'Save an account.')
    .argument('<name>')
    .addOption(shared('provider', 'The kind of store.'))
    .addOption(shared('region'))
    .addOption(shared('endpoint'))
    .addOption(shared('endpoint-kind'))
    .addOption(shared('signature'))
    .addOption(shared('addressing'))
    .addOption(shared('ca-file'))
    .addOption(shared('anonymous'))
    .addOption(shared('pass'))
    .option('--bucket <name>', 'The default bucket.')
    .option('--preset <name>', 'Take the default options from this preset.')
    .option('--proxy <url>', 'An http://, https:// or socks5:// proxy, "none" or "system".')
    .option('--proxy-user <name>', 'The proxy’s user.')
    .option('--max-connections <count>', 'The most connections at once.')
    .option('--replace', 'Change the account of this name, if there is one.')
    .option('--json', 'Print the account as a JSON line.')
    .action(async (name, flags) => (await import('./add')).add(session, name, flags));

  subcommand(accounts, 'import', 'Add the accounts that a key file holds.')
    .argument('[file]', 'Without one, the usual places of these files.')
    .addOption(shared('provider', 'For entries that do not say.'))
    .option('--region <id>', 'For entries that do not say.')
    .option('--endpoint <url>', 'For entries that do not say.')
    .addOption(repeatable('--only <name>', 'Just this entry; repeatable.'))
    .option('--name <name>', 'The name for a single entry.')
    .option('--link', 'Stay linked to AWS profiles instead of copying their keys.')
    .option('--allow-command', 'Let a linked profile run its credential_process.')
    .option('--replace', 'Give new keys to accounts of the same name.')
    .option('--dry-run', 'Show what would be added; needs no keychain.')
    .option('--json', 'Print a JSON line for each account.')
    .action(async (file, flags) => (await import('./import')).importFile(session, file, flags));

  subcommand(accounts, 'test', 'Find out whether an account works, and if not, why.')
    .argument('<name>')
    .option('--bucket <name>', 'Try this bucket instead of the default one.')
    .option('--json', 'Print the verdict as a JSON line.')
    .action(async (name, flags) => (await import('./manage')).test(session, name, flags));

  subcommand(accounts, 'remove', 'Forget an account and delete its keychain entries.')
    .argument('<name>')
    .option('--leave-keys', 'Remove it even if the keychain is out of reach.')
    .action(async (name, flags) => (await import('./manage')).remove(session, name, flags));
}
