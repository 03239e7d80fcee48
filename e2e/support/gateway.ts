import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execute } from '../../build/setup/processes.mjs';
import { root } from '../../build/setup/project.mjs';
import { freePort } from './ports';

export interface Gateway {
  /** The S3_TEST_* variables that name it. */
  env: Record<string, string>;
  stop(): Promise<void>;
}

const SCRIPT = join(root, 'e2e/support/ceph-s3');

/** Starts a throw-away Ceph gateway on free loopback ports. */
export async function startGateway(): Promise<Gateway> {
  const folder = await mkdtemp(join(tmpdir(), 'hoist-ceph-'));
  const [port, monitorPort] = await Promise.all([freePort(), freePort()]);
  const env = { ...process.env, CEPH_S3_PORT: String(port), CEPH_MONITOR_PORT: String(monitorPort) };
  const stop = async (): Promise<void> => {
    await execute('bash', [SCRIPT, 'stop', folder]);
    await rm(folder, { recursive: true, force: true });
  };
  try {
    const settings = await execute('bash', [SCRIPT, 'start', folder], { env });
    const pairs = settings.trim().split('\n');
    return { env: Object.fromEntries(pairs.map((pair) => pair.split('='))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
