import type { Account } from '../model/account';
import type { PracticeProvider } from '../model/accounts/practice';
import type { PracticeServer } from '../practice/server';

const NAMES: Record<PracticeProvider, string> = {
  aws: 'Practice',
  oss: 'Practice OSS',
  obs: 'Practice OBS',
  'obs-s3': 'Practice OBS-S3',
};
const REGIONS: Record<PracticeProvider, string> = {
  aws: 'us-east-1',
  oss: 'cn-hangzhou',
  obs: 'cn-north-4',
  'obs-s3': 'cn-north-4',
};

export function practiceAccount(provider: PracticeProvider): Account {
  return {
    id: provider === 'aws' ? 'practice' : `practice-${provider}`,
    name: NAMES[provider],
    provider,
    region: REGIONS[provider],
    // The port is chosen anew each time that the server starts.
    endpoint: 'http://127.0.0.1',
    keys: { kind: 'practice' },
    proxy: { kind: 'none' },
    defaultBucket: 'practice',
  };
}

/** One server for each dialect, started when first needed. */
export class PracticeServers {
  private readonly servers = new Map<PracticeProvider, Promise<PracticeServer>>();

  constructor(private readonly folder: string) {}

  start(dialect: PracticeProvider): Promise<PracticeServer> {
    let server = this.servers.get(dialect);
    if (!server) {
      server = import('../practice/server').then(({ startPracticeServer }) =>
        startPracticeServer({ directory: this.folder, dialect }),
      );
      this.servers.set(dialect, server);
      server.catch(() => this.servers.delete(dialect));
    }
    return server;
  }

  async close(): Promise<void> {
    const servers = [...this.servers.values()];
    this.servers.clear();
    await Promise.allSettled(servers.map(async (server) => (await server).close()));
  }
}
