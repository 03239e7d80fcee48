import { join } from 'node:path';
import type { Failure } from '../model/failure';
import { AccountStore } from './accounts';
import { CustomerKeyStore } from './customer-keys';
import { Database } from './database';
import { openDatabaseFile } from './database-file';
import { MultipartStore } from './multiparts';
import { PresetStore } from './presets';
import { SettingsStore } from './settings';
import { SharedValues } from './shared-values';

export interface Store {
  database: Database;
  settings: SettingsStore;
  accounts: AccountStore;
  presets: PresetStore;
  customerKeys: CustomerKeyStore;
  multiparts: MultipartStore;
  shared: SharedValues;
  /** What happened while opening that the person should hear of. */
  notices: Failure[];
  close(): Promise<void>;
}

/** `bundles` is the folder that holds the built worker scripts. */
export function openStore({ home, bundles }: { home: string; bundles: string }): Store {
  const file = join(home, 'hoist.db');
  const { connection, notices } = openDatabaseFile(file);
  const database = new Database(connection, file, bundles);
  return {
    database,
    settings: new SettingsStore(database),
    accounts: new AccountStore(database),
    presets: new PresetStore(database),
    customerKeys: new CustomerKeyStore(database),
    multiparts: new MultipartStore(database),
    shared: new SharedValues(database),
    notices,
    close: () => database.close(),
  };
}
