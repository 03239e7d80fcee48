import type { Command } from 'commander';
import { say } from '../../model/messages';
import { dataFolder } from '../../store/home';
import { EXIT, orUsageError, type Session } from '../session';
import { printable } from '../table';

interface Flags {
  account?: string;
  json?: boolean;
}

const NOTES = `
Checks the versions, the data folder, SQLite, the keychain, the proxy, the clock and an upload to a practice bucket.
It prints no secret. Without --account, nothing leaves this machine.
Exit status: 0 no check failed, 1 some failed, 2 bad usage.`;

async function run(session: Session, { account: name, json }: Flags): Promise<void> {
  const { describeDiagnosis, diagnose } = await import('../../app/doctor/doctor');
  const account = name === undefined ? undefined : orUsageError(() => session.hoist().accounts.find(name));
  const setup = { home: dataFolder(), bundles: session.bundles, hoist: () => session.hoist(), account };
  for await (const diagnosis of diagnose(setup)) {
    const line = { ...diagnosis, message: say(diagnosis.message) };
    session.print(json ? JSON.stringify(line) : printable(describeDiagnosis(diagnosis)));
    if (diagnosis.verdict === 'failed') session.exitCode = EXIT.failed;
  }
}

export function define(command: Command, session: Session): void {
  command
    .description('Check that Hoist works on this machine.')
    .option('--account <name>', 'Show this account’s proxy, and compare the clock with its store.')
    .option('--json', 'Print a JSON line for every check.')
    .addHelpText('after', NOTES)
    .action((flags: Flags) => run(session, flags));
}
