import type { CustomerKeyInfo, Preset } from '../../electron/model/options/schema';
import { call } from '../bridge';

/** The saved presets and customer keys. Whoever shows or changes them calls `load`. */
class Library {
  presets = $state.raw<Preset[]>([]);
  customerKeys = $state.raw<CustomerKeyInfo[]>([]);

  async load(): Promise<void> {
    [this.presets, this.customerKeys] = await Promise.all([call('presets.list'), call('customerKeys.list')]);
  }

  customerKey(name: string | undefined): CustomerKeyInfo | undefined {
    return this.customerKeys.find((key) => key.name === name);
  }
}

export const library = new Library();
