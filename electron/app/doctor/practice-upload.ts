import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Disk } from '../../disk/disk';
import { fs } from '../../disk/real-fs';
import { rootsOf } from '../../disk/roots';
import { HoistError } from '../../model/failure';
import { message } from '../../model/messages';
import { CommandRun, type CommandJob, type TaskReport } from '../../queue/command-run';
import { log } from '../../store/log';
import { openHoist, type Hoist } from '../hoist';
import type { Finding } from './finding';

const RETRY_MS = 5000;

async function upload(hoist: Hoist, path: string): Promise<Finding> {
  const account = hoist.accounts.practice();
  const job: CommandJob = {
    account,
    destination: { accountId: account.id, bucket: 'practice', prefix: '' },
    spec: { kind: 'upload', roots: rootsOf([path]), excludes: [], options: { values: {} } },
    identity: path,
  };
  const reports: TaskReport[] = [];
  const keep = (report: TaskReport): void => void reports.push(report);
  const retryBudget = { unreachedMs: RETRY_MS, offlineMs: RETRY_MS, otherMs: RETRY_MS, retriesHolds: false };
  const settings = { retryBudget, onReport: keep, onUntried: keep, drained: async () => {} };
  const run = new CommandRun(hoist, new Disk(hoist.bundles), job, settings);
  try {
    await run.plan({ starts: true });
    await run.finish();
  } finally {
    run.close();
  }
  const [report] = reports;
  if (report?.failure) throw new HoistError(report.failure);
  return report?.receipt?.verified.length
    ? { verdict: 'ok', message: message('doctor.upload.verified', { checks: report.receipt.verified.join(', ') }) }
    : { verdict: 'failed', message: message('doctor.upload.unverified') };
}

/** A file's whole way through the queue, in a data folder of its own so that no history or account is left. */
export async function checkUpload(home: string, bundles: string): Promise<Finding> {
  const scratch = await fs.promises.mkdtemp(join(tmpdir(), 'hoist-doctor-'));
  try {
    const path = join(scratch, 'test.bin');
    await fs.promises.writeFile(path, randomBytes(2 ** 20));
    const hoist = openHoist({ home: join(scratch, 'data'), bundles });
    // There is one log for the process, and it stays where people look for it.
    log.keepIn(home);
    return await upload(hoist, path).finally(() => hoist.close());
  } finally {
    await fs.promises.rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
