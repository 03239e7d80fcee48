import type { PracticeProvider } from '../../electron/model/accounts/practice';
import { app } from '../app.svelte';
import { call } from '../bridge';
import { destination } from '../queue/destination/draft.svelte';

/** Makes the practice bucket the destination, speaking as this provider does. */
export async function tryPractice(provider: PracticeProvider = 'aws'): Promise<void> {
  const account = await call('accounts.practice', { provider });
  await destination.chooseAccount(account);
  await app.loadAccounts();
  app.go({ name: 'queue' });
}
