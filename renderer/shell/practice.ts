import { app } from '../app.svelte';
import { call } from '../bridge';
import { destination } from '../queue/destination/draft.svelte';

export const PRACTICE_PROVIDERS = ['aws', 'oss', 'obs', 'obs-s3'] as const;

/** Makes the practice bucket the destination, speaking as this provider does. */
export async function tryPractice(provider: (typeof PRACTICE_PROVIDERS)[number] = 'aws'): Promise<void> {
  const account = await call('accounts.practice', { provider });
  await destination.chooseAccount(account);
  await app.loadAccounts();
  app.go({ name: 'queue' });
}
