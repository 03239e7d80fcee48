import { fs } from '../../disk/real-fs';
import { isPlainHttp } from '../../model/accounts/location';
import { STANDARD_INPUT, type Root } from '../../model/job';
import { message, say } from '../../model/messages';
import { folderWarning } from '../../model/options/check-folder';
import { resolveOptions } from '../../model/options/resolve';
import type { Problem } from '../../model/problem';
import { mustPlanBeforeStart } from '../../planning/plan';
import { optionProblems } from '../../planning/validate';
import type { CommandRun } from '../../queue/command-run';
import { flagOf } from '../option-flags';
import { parseTarget, type Target } from '../place';
import { runJob } from '../job/run';
import { asUsageError, usageError, type Session } from '../session';
import { printable } from '../table';
import { dryRun } from './dry-run';
import type { UploadFlags } from './flags';
import { UploadLinks } from './links';
import { jobOf, parseRoots } from './request';
import { streamOf } from './stream';

const MOST_PROBLEMS_SHOWN = 20;

function describeProblem({ field, message }: Problem, path?: string): string {
  return [path, flagOf(field), say(message)].filter(Boolean).join(': ');
}

function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function refuseProblems(run: CommandRun, concerns: (path: string) => boolean): Promise<void> {
  const lines: string[] = [];
  for (const { task, problems } of run.unstarted()) {
    if (concerns(task.path)) lines.push(...problems.map((problem) => describeProblem(problem, task.path)));
    if (lines.length >= MOST_PROBLEMS_SHOWN) break;
  }
  if (lines.length === 0) return;
  await run.discard();
  throw usageError(lines.join('\n'));
}

/** Refuses options that the account cannot take, and warns of an odd destination. */
export async function checkedJob(
  session: Session,
  roots: Root[],
  target: Target,
  flags: UploadFlags,
  needs: { needsKeys: boolean },
): ReturnType<typeof jobOf> {
  const hoist = session.hoist(flags);
  const job = await jobOf(hoist, roots, target, flags, needs).catch(asUsageError);
  const { account, spec, destination } = job;
  const problems = optionProblems({ ...hoist, isCommand: true }, account, resolveOptions(spec.options, account));
  if (problems.length > 0) throw usageError(problems.map((problem) => describeProblem(problem)).join('\n'));
  if (isPlainHttp(account) && !flags.dryRun) session.printError(`warning: ${say(message('account.plainHttp'))}`);
  const oddFolder = folderWarning(destination.prefix + (flags.key ?? ''));
  if (oddFolder) session.printError(printable(`warning: ${say(oddFolder)}`));
  return job;
}

/**
 * Sends nothing if the options are wrong, if a file named on the command line cannot go, or if two files have one key.
 * Any other bad file fails singly, so a lone folder starts while it is still being walked.
 */
export async function upload(session: Session, words: string[], flags: UploadFlags): Promise<void> {
  const paths = flags.to === undefined ? words.slice(0, -1) : words;
  const target =
    flags.to === undefined ? parseTarget(words.at(-1) ?? '') : parseTarget(flags.to, '--to takes a destination');
  const { roots, input } = paths.includes(STANDARD_INPUT)
    ? streamOf(paths, flags)
    : { roots: parseRoots(paths, flags.key) };
  const job = { ...(await checkedJob(session, roots, target, flags, { needsKeys: !flags.dryRun })), input };
  const { spec, destination } = job;
  const links = new UploadLinks(session, destination, flags);
  await links.check();

  const namedFiles = new Set(roots.map(({ path }) => path).filter((path) => input ?? !isFolder(path)));
  const checksAll = mustPlanBeforeStart(spec);
  const checksFirst = checksAll || namedFiles.size > 0;
  await runJob(session, job, { ...flags, onReport: links.format && ((report) => links.add(report)) }, async (run) => {
    await run.plan({ starts: !checksFirst && !flags.dryRun });
    if (checksFirst) await refuseProblems(run, (path) => checksAll || namedFiles.has(path));
    if (flags.dryRun) await dryRun(session, run, destination, flags.json);
    else links.saveBase();
  });
  await links.print(paths);
}
