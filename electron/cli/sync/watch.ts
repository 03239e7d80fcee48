import { Disk } from '../../disk/disk';
import { failureOf } from '../../model/failure';
import type { SyncSpec } from '../../model/job';
import { message, say } from '../../model/messages';
import type { SyncStatus } from '../../model/sync';
import type { CommandJob } from '../../queue/command-run';
import { Watcher } from '../../watch/watcher';
import type { RunFlags } from '../job/flags';
import { runJob } from '../job/run';
import { onStopSignal } from '../stop-signal';
import { describeFailure, UsageError, type Session } from '../session';
import { printable } from '../table';

function whyWithheld({ withheld, findings }: SyncStatus): string | undefined {
  if (withheld === 'failure') return say(message('sync.withheld.failure'));
  if (withheld !== 'guard' || !findings?.guard) return undefined;
  const { guard, gone, objects } = findings;
  const why = say(message(`sync.guard.${guard}`, { gone, objects }));
  return `Nothing was deleted. ${why} If that is meant, run the command once without --watch and with --max-delete ${gone}.`;
}

/** Syncs until a signal stops it, or its output cannot be written. A run that fails is reported, and tried again. */
export async function watch(session: Session, job: CommandJob & { spec: SyncSpec }, flags: RunFlags): Promise<void> {
  const series = { disk: new Disk(session.bundles, session.diskThread), answers: new Map<string, boolean>() };
  let isFirst = true;
  let lastWithheld: string | undefined;
  let stopStatus: number | undefined;

  async function sync(spec: SyncSpec): Promise<SyncStatus | undefined> {
    const runFlags = { ...flags, series, exclude: isFirst ? flags.exclude : undefined };
    const ending = await runJob(session, { ...job, spec }, runFlags).catch((error: unknown) => {
      if (isFirst && error instanceof UsageError) throw error;
      const text = error instanceof UsageError ? error.message : describeFailure(failureOf(error));
      return void session.printError(`hoist: ${text}`);
    });
    const status = ending?.sync;
    // The keys may have been replaced by the time of the next run.
    if (!status?.findings) session.hoist().accounts.disconnect(job.account.id);
    if (status && !spec.only) {
      const withheld = whyWithheld(status);
      if (withheld && withheld !== lastWithheld) session.printError(`hoist: ${withheld}`);
      lastWithheld = withheld;
    }
    if (isFirst && stopStatus === undefined)
      session.printError(printable(`Watching ${spec.path} for changes. Ctrl-C stops.`));
    isFirst = false;
    if (session.stdout.failure) watcher.stop();
    return status;
  }

  const watcher = new Watcher({ ...job.spec, excludes: job.spec.excludes ?? [] }, { disk: series.disk, sync });
  const stopListening = onStopSignal((status) => {
    stopStatus = status;
    watcher.stop();
  });
  await watcher.run().finally(stopListening);
  session.exitCode = stopStatus ?? session.exitCode;
}
