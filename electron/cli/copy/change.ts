// What `copy`, `move` and `set` share: reading the change of options, and running the job.
import type { Hoist } from '../../app/hoist';
import type { Account } from '../../model/account';
import type { Selection, UpdateSpec } from '../../model/job';
import { message, say, type Message } from '../../model/messages';
import { checkChange, SENDING_OPTIONS, STORED_OPTIONS } from '../../model/options/change';
import { checkForCommand } from '../../model/options/check';
import { isSet } from '../../model/options/layers';
import { applyPatch, findPreset } from '../../model/options/patch';
import { resolveOptions } from '../../model/options/resolve';
import type { OptionName, OptionsPatch } from '../../model/options/schema';
import { openObject } from '../../operations/open-object';
import type { CommandJob } from '../../queue/command-run';
import { printPlan } from '../job/dry-run';
import { runJob } from '../job/run';
import { flagOf } from '../option-flags';
import { usageError, type Session } from '../session';
import { printable } from '../table';
import { holdKeyFile, requirePartSize, typedOptions } from '../upload/request';
import type { ChangeFlags } from './flags';

const wordFor = (flag = ''): string => flag.replace(/^--/, '').replace('grant-*', 'grants');

function removalsOf(words: string[] = []): Pick<OptionsPatch, 'unset' | 'metadata' | 'tags'> {
  const removals = {
    unset: [] as typeof STORED_OPTIONS,
    metadata: { drop: [] as string[] },
    tags: { drop: [] as string[] },
  };
  for (const word of words) {
    const [, option = '', pair] = /^(?:--)?([^:]*)(?::(.*))?$/s.exec(word) ?? [];
    const name = STORED_OPTIONS.find((each) => each === option || wordFor(flagOf(each)) === option);
    if (name && pair === undefined) removals.unset.push(name);
    else if ((name === 'metadata' || name === 'tags') && pair) removals[name].drop.push(pair);
    else {
      const known = STORED_OPTIONS.map((each) => wordFor(flagOf(each))).join(', ');
      throw usageError(`--unset: "${printable(word)}" is not metadata:NAME, tag:NAME or one of ${known}.`);
    }
  }
  return removals;
}

/** The part of a job that says what changes. `account` is the one that will hold the objects. */
export function changeOf(
  hoist: Hoist,
  account: Account,
  flags: ChangeFlags,
): Pick<UpdateSpec, 'options' | 'allowsLoss' | 'customerKey'> {
  const { customerKeys, local } = hoist;
  const set = typedOptions(hoist, flags);
  const patch = { ...removalsOf(flags.unset), preset: flags.preset, set, provider: account.provider };
  // An account's defaults are for uploads: here they would replace what each object has.
  const options = resolveOptions(applyPatch({ values: {} }, patch, local.presets.list()), { ...account, defaults: {} });
  const problems = checkChange(account, options, customerKeys.info(options.values.customerKey ?? ''));
  problems.push(...checkForCommand(options.values));
  if (problems.length > 0)
    throw usageError(problems.map(({ field, message: text }) => `${flagOf(field)}: ${say(text)}`).join('\n'));
  requirePartSize(account, flags.partSize);
  const keyFile = flags.sourceSseCKeyFile;
  const customerKey = keyFile === undefined ? flags.sourceSseCKey : holdKeyFile(hoist, keyFile);
  return { options, allowsLoss: flags.allowLoss, customerKey };
}

/** A dry run sends no request of its tasks, so it asks here whether a named object exists, and for its size. */
export async function measure(
  hoist: Hoist,
  { accountId, bucket }: { accountId: string; bucket: string },
  { objects, customerKey }: Selection & { customerKey?: string },
): Promise<void> {
  for (const object of objects) {
    const client = await hoist.accounts.client(accountId);
    object.size = (await openObject(hoist, client, { ...object, bucket, customerKey })).head.size;
  }
}

/** What a preset holds that only an upload can do. */
function unusedOf({ local }: Hoist, presetName: string, kind: CommandJob['spec']['kind']): string[] {
  const { options, rename } = findPreset(local.presets.list(), presetName);
  const isUsed = (name: OptionName): boolean => name === 'ifExists' && kind !== 'update';
  const unused = SENDING_OPTIONS.filter((name) => isSet(options[name]) && !isUsed(name)).map(
    (name) => `${flagOf(name)}`,
  );
  return rename ? [...unused, '--rename'] : unused;
}

/** Runs a job on stored objects, and says so if its URL takes in none. */
export async function runOnObjects(
  session: Session,
  job: CommandJob,
  flags: ChangeFlags,
  url: string,
  notes: Message[] = [],
): Promise<void> {
  const unused = flags.preset === undefined ? [] : unusedOf(session.hoist(), flags.preset, job.spec.kind);
  if (unused.length > 0)
    session.printError(`warning: These parts of the preset are for uploads, and are not used: ${unused.join(', ')}.`);
  await runJob(session, job, flags, async (run) => {
    for (const note of notes) session.printError(`warning: ${say(note)}`);
    await run.plan({ starts: !flags.dryRun });
    if (Object.values(run.queue.summary().counts).every((count) => count === 0))
      session.printError(`warning: ${printable(say(message('copy.nothingThere', { url })))}`);
    if (flags.dryRun) await printPlan(session, run, flags.json);
  });
}
