import { Option, type Command } from 'commander';
import { ENDPOINT_KINDS, PROVIDER_IDS, SIGNATURES } from '../../model/providers/types';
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
  hoist accounts add inbox --pass-file upload.html                someone's signed form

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

function providerOption(description: string): Option {
  return new Option('--provider <id>', description).choices(PROVIDER_IDS);
}

export function addAccountsCommand(program: Command, session: Session): void {
  const accounts = subcommand(program, 'accounts', 'list, add, import, test and remove accounts');

  subcommand(accounts, 'list', 'show the saved accounts, without their secrets')
    .option('--json', 'print a JSON line for each')
    .action(async (flags) => (await import('./manage')).list(session, flags));

  subcommand(accounts, 'add', 'save an account')
    .argument('<name>')
    .addOption(providerOption('the kind of store'))
    .option('--region <id>', 'the region of its buckets')
    .option('--endpoint <url>', 'its address, where that is not the provider’s own')
    .addOption(new Option('--endpoint-kind <kind>', 'which of the provider’s addresses').choices(ENDPOINT_KINDS))
    .addOption(new Option('--signature <version>', 'how to sign requests').choices(SIGNATURES))
    .addOption(new Option('--addressing <style>', 'the bucket in the host or in the path').choices(['virtual', 'path']))
    .option('--bucket <name>', 'the default bucket')
    .option('--preset <name>', 'take the default options from this preset')
    .option('--proxy <url>', 'an HTTP or HTTPS proxy, "none" or "system"')
    .option('--proxy-user <name>', 'the proxy’s user')
    .option('--ca-file <file>', 'a certificate authority to trust besides the usual ones')
    .option('--max-connections <count>', 'the most connections at once')
    .option('--anonymous', 'no keys: a bucket that lets anyone write')
    .addOption(new Option('--pass-file <file>', 'no keys: a signed form, token or PUT URL').conflicts('anonymous'))
    .option('--replace', 'change the account of this name, if there is one')
    .option('--json', 'print the account as a JSON line')
    .action(async (name, flags) => (await import('./add')).add(session, name, flags));

  subcommand(accounts, 'import', 'add the accounts that a key file holds')
    .argument('[file]', 'without one, the usual places of these files')
    .addOption(providerOption('for entries that do not say'))
    .option('--region <id>', 'for entries that do not say')
    .option('--endpoint <url>', 'for entries that do not say')
    .option('--only <name>', 'just this entry; repeatable', (name, names: string[] = []) => [...names, name])
    .option('--name <name>', 'the name for a single entry')
    .option('--link', 'stay linked to AWS profiles instead of copying their keys')
    .option('--allow-command', 'let a linked profile run its credential_process')
    .option('--replace', 'give new keys to accounts of the same name')
    .option('--dry-run', 'show what would be added; needs no keychain')
    .option('--json', 'print a JSON line for each account')
    .action(async (file, flags) => (await import('./import')).importFile(session, file, flags));

  subcommand(accounts, 'test', 'find out whether an account works, and if not, why')
    .argument('<name>')
    .option('--bucket <name>', 'try this bucket instead of the default one')
    .option('--json', 'print the verdict as a JSON line')
    .action(async (name, flags) => (await import('./manage')).test(session, name, flags));

  subcommand(accounts, 'remove', 'forget an account and delete its keychain entries')
    .argument('<name>')
    .option('--leave-keys', 'remove it even if the keychain is out of reach')
    .action(async (name, flags) => (await import('./manage')).remove(session, name, flags));
}
