import type { CustomerKeyInfo, Preset } from '../../electron/model/options/schema';
import type { Feature } from '../../electron/model/support';
import { call } from '../bridge';
import type { Choice } from '../ui/types';

/** The saved presets and customer keys. Whoever shows or changes them calls `load`. */
class Library {
  presets = $state.raw<Preset[]>([]);
  customerKeys = $state.raw<CustomerKeyInfo[]>([]);
  /** By account: what its store was seen to ignore. */
  dropped = $state.raw<Record<string, Feature[]>>({});

  get presetChoices(): Choice[] {
    return this.presets.map(({ name }) => ({ value: name, label: name }));
  }

  async load(): Promise<void> {
    [this.presets, this.customerKeys] = await Promise.all([call('presets.list'), call('customerKeys.list')]);
  }

  async loadDropped(accountId: string): Promise<void> {
    const features = await call('support.dropped', { accountId });
    this.dropped = { ...this.dropped, [accountId]: features };
  }

  customerKey(name: string | undefined): CustomerKeyInfo | undefined {
    return this.customerKeys.find((key) => key.name === name);
  }
}

export const library = new Library();
