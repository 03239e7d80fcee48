import type { AccountDirectory, CustomerKeySource } from '../accounts/types';
import type { Store } from '../store';

/** What a queue needs from its host. */
export interface Services {
  home: string;
  /** The folder that holds the built worker scripts. */
  bundles: string;
  store: Store;
  accounts: AccountDirectory;
  customerKeys: CustomerKeySource;
}
