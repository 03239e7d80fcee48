import { Disk } from '../../disk/disk';
import { hasCode } from '../../model/failure';
import { CommandRun, type CommandJob, type RunEnding, type TaskReport } from '../../queue/command-run';
import { canAsk, confirm } from '../accounts/prompt';
import type { Output } from '../output';
import { describeFailure, EXIT, usageError, type Session } from '../session';
import { onStopSignal } from '../stop-signal';
import { planReview } from '../upload/review';
import { retryBudgetOf, retryPolicyOf, type RunFlags } from './flags';
import { printPlan } from './dry-run';
import { ProgressBar, progressLine } from './progress-bar';
import { Reporter } from './report';

const PARTS_LEFT = 'The store would not discard an unfinished upload. The next upload with this account tries again.';

function howToResume({ spec: { kind } }: CommandJob): string {
  if (kind === 'upload' || kind === 'sync')
    return 'Run the same command again to resume; what is already stored will not be sent again.';
  return `Run the same command again to ${kind} the rest.`;
}

function afterStop(job: CommandJob): string {
  const { input } = job;
  if (!input) return howToResume(job);
  const state = input.mayBeStored ? 'The input had ended, and the object may have been stored.' : 'Nothing was stored.';
  return `${state} Standard input cannot be resumed.`;
}

/** At a question the terminal hands Ctrl-C over as input, and sends no signal. */
function stopAsInterrupted(): Promise<never> {
  process.emit('SIGINT');
  return new Promise(() => undefined);
}

/** Plans the job. A dry run then prints its tasks. */
async function planPlainly(session: Session, run: CommandRun, flags: RunFlags): Promise<void> {
  await run.plan({ starts: !flags.dryRun });
  if (flags.dryRun) await printPlan(session, run, flags.json);
}

interface ReportTaker {
  /** A caller that takes the reports has standard output to itself: the table goes to standard error. */
  onReport?(report: TaskReport): void;
}

interface Repeated {
  /** What the runs of a command that repeats its job share. Such a run says nothing if it had nothing to do. */
  series?: { disk: Disk; answers: Map<string, boolean> };
}

/** Runs a job, prints its results and sets the exit status. A `plan` of the caller's own can refuse the job, or stop it. */
export async function runJob(
  session: Session,
  job: CommandJob,
  flags: RunFlags & ReportTaker & Repeated,
  plan: (run: CommandRun, confirm: (question: string) => Promise<boolean>) => Promise<'stop' | void> = (run) =>
    planPlainly(session, run, flags),
): Promise<RunEnding | undefined> {
  const { series } = flags;
  const bar = new ProgressBar();
  const showBar = (): void => {
    if (!flags.json && !flags.dryRun) bar.start(() => progressLine(run.queue));
  };
  const holdTasksDuring = <Result>(wait: () => Promise<Result>): Promise<Result> =>
    run.queue.engine.suspend(() => false, wait);
  let isWaitingForReader = false;

  function printTo(output: Output, text: string): void {
    bar.erase();
    output.write(`${text}\n`);
    if (!output.isBackedUp || isWaitingForReader) return;
    isWaitingForReader = true;
    // Results are printed while they are being saved, which suspending would begin again.
    // If saving fails, the engine meets that at its next save and reports it.
    void Promise.resolve()
      .then(() => holdTasksDuring(() => session.drained()))
      .catch(() => undefined)
      .finally(() => (isWaitingForReader = false));
  }

  async function askMidRun(question: string): Promise<boolean> {
    bar.stop();
    const answer = await holdTasksDuring(() => confirm(question).catch(stopAsInterrupted));
    showBar();
    return answer;
  }

  const results = flags.onReport || job.output ? session.stderr : session.stdout;
  const reporter = new Reporter(
    { print: (text) => printTo(results, text), printError: (text) => printTo(session.stderr, text) },
    flags.json ?? false,
    job.spec.kind,
  );
  const asks = canAsk() && !flags.allowSecrets && !flags.dryRun;
  const reviewer = {
    warn: (text: string) => printTo(session.stderr, `warning: ${text}`),
    confirm: asks ? askMidRun : undefined,
  };
  let run: CommandRun;
  try {
    run = new CommandRun(session.hoist(), series?.disk ?? new Disk(session.bundles, session.diskThread), job, {
      retryBudget: retryBudgetOf(flags),
      listingRetry: retryPolicyOf(flags),
      connections: flags.connections,
      partSize: flags.partSize,
      rateLimit: flags.limitRate,
      isDryRun: flags.dryRun,
      review: planReview(reviewer, flags.exclude, series?.answers),
      drained: () => session.drained(),
      onReport: (report) => {
        reporter.add(report);
        flags.onReport?.(report);
      },
      onUntried: (report) => reporter.addUnsent(report),
    });
  } catch (error) {
    throw hasCode(error, 'AlreadyRunning') ? usageError((error as Error).message) : error;
  }
  showBar();
  const running = plan(run, askMidRun).then<RunEnding | void>((verdict) =>
    flags.dryRun || verdict === 'stop' ? run.discard() : run.finish(),
  );
  let stopListening = (): void => undefined;
  const stopped = new Promise<number>((resolve) => (stopListening = onStopSignal(resolve)));
  const ending = await Promise.race([running, stopped]).finally(async () => {
    if (series) stopListening();
    bar.stop();
    if (job.input && !(await run.abandon())) session.printError(`warning: ${PARTS_LEFT}`);
    run.close();
    reporter.flush();
  });
  if (typeof ending === 'number') {
    session.printError(job.output ? 'hoist: Stopped.' : `hoist: Stopped. ${afterStop(job)}`);
    session.exitCode = ending;
  } else if (ending) {
    if (!series || Object.values(reporter.counts).some(Boolean))
      reporter.summarize(ending.excluded, ending.sync?.findings?.unchanged);
    if (ending.stoppedBy) session.printError(`hoist: ${describeFailure(ending.stoppedBy)}`);
    if (ending.canResume && reporter.doneCount > 0 && !series) session.printError(`hoist: ${howToResume(job)}`);
    if (ending.stoppedBy || reporter.counts.failed > 0) session.exitCode = EXIT.failed;
    return ending;
  }
  return undefined;
}
