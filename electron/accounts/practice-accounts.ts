import { join } from 'node:path';
import type { Account } from '../model/account';
import type { PracticeProvider } from '../model/accounts/practice';
import { WorkerChannel } from '../store/worker-channel';
import type { PracticeAddress, PracticeMethods } from './practice-worker';

const BY_PROVIDER: Record<PracticeProvider, Pick<Account, 'id' | 'name' | 'provider' | 'region'>> = {
  aws: { id: 'practice', name: 'Practice', provider: 'aws', region: 'us-east-1' },
  oss: { id: 'practice-oss', name: 'Practice OSS', provider: 'oss', region: 'cn-hangzhou' },
  obs: { id: 'practice-obs', name: 'Practice OBS', provider: 'obs', region: 'cn-north-4' },
  'obs-s3': { id: 'practice-obs-s3', name: 'Practice OBS-S3', provider: 'obs-s3', region: 'cn-north-4' },
};

export function practiceAccount(provider: PracticeProvider): Account {
  return {
    ...BY_PROVIDER[provider],
    // The port is chosen anew each time that the server starts.
    endpoint: 'http://127.0.0.1',
    keys: { kind: 'practice' },
    proxy: { kind: 'none' },
    defaultBucket: 'practice',
  };
}

/** One server for each dialect, started when first needed. They have a thread, so that their work never holds up the window. */
export class PracticeServers {
  private readonly servers = new Map<PracticeProvider, Promise<PracticeAddress>>();
  private readonly thread: WorkerChannel<PracticeMethods>;

  constructor(
    private readonly folder: string,
    bundles: string,
  ) {
    this.thread = new WorkerChannel(join(bundles, 'practice-worker.cjs'));
  }

  start(dialect: PracticeProvider): Promise<PracticeAddress> {
    let server = this.servers.get(dialect);
    if (!server) {
      this.servers.set(dialect, (server = this.thread.call('start', { directory: this.folder, dialect })));
      server.catch(() => this.servers.delete(dialect));
    }
    return server;
  }

  async close(): Promise<void> {
    if (this.servers.size > 0) await this.thread.call('close', undefined);
    this.servers.clear();
    await this.thread.close();
  }
}
