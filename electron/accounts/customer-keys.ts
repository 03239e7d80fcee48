import { createHash } from 'node:crypto';
import { refusal } from '../model/failure';
import { message } from '../model/messages';
import type { CustomerKeyInfo } from '../model/options/schema';
import type { LocalData } from '../store';
import { Keychain } from '../store/keychain';
import { decodeText } from './decode-text';
import { once } from './once';
import type { CustomerKeySource } from './types';

const KEY_LENGTHS = [16, 24, 32, 64];

/** A key as raw bytes, Base64 or hex. Exactly 32 bytes are raw, since that is what every provider takes. */
export function parseCustomerKey(bytes: Buffer): Buffer {
  if (bytes.length === 32) return bytes;
  const text = decodeText(bytes)?.trim() ?? '';
  const compact = text.replace(/\s/g, '');
  const readings = [
    /^([0-9a-f]{2})+$/i.test(compact) && Buffer.from(compact, 'hex'),
    /^[\w+/-]+={0,2}$/.test(compact) && Buffer.from(compact, 'base64'),
    /^[ -~]+$/.test(text) && Buffer.from(text),
    bytes,
  ].filter((reading) => reading !== false);
  const key =
    readings.find(({ length }) => length === 32) ?? readings.find(({ length }) => KEY_LENGTHS.includes(length));
  if (!key) throw refusal('InvalidCustomerKey', message('customerKey.unreadable'));
  return key;
}

function describe(name: string, key: Buffer): CustomerKeyInfo {
  return { name, bytes: key.length, md5: createHash('md5').update(key).digest('base64') };
}

/** Windows ignores letter case in the names of entries. */
function entryOf({ name }: CustomerKeyInfo): string {
  return `customer key ${name} ${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}

type CustomerKeysOptions = { local: Pick<LocalData, 'customerKeys'>; home: string; keychain?: Keychain };

/** SSE-C keys by name: in the keychain, or in memory until quit. */
export class CustomerKeys implements CustomerKeySource {
  private readonly records: LocalData['customerKeys'];
  private readonly keychain: Keychain;
  private readonly held = new Map<string, { info: CustomerKeyInfo; key: Buffer }>();
  private readonly readers = new Map<string, () => Promise<Buffer>>();

  constructor({ local, home, keychain }: CustomerKeysOptions) {
    this.records = local.customerKeys;
    this.keychain = keychain ?? new Keychain(home);
  }

  list(): CustomerKeyInfo[] {
    const saved = this.records.list().filter(({ name }) => !this.held.has(name));
    return [...saved, ...[...this.held.values()].map(({ info }) => info)];
  }

  info(name: string): CustomerKeyInfo | undefined {
    return this.held.get(name)?.info ?? this.records.get(name);
  }

  async read(name: string): Promise<Buffer> {
    const held = this.held.get(name);
    if (held) return held.key;
    const info = this.records.get(name);
    if (!info) throw refusal('NoSuchCustomerKey', message('customerKey.unknown', { name }));
    const id = name + info.md5;
    const reader = this.readers.get(id) ?? once(() => this.readSaved(info));
    this.readers.set(id, reader);
    return reader();
  }

  async add(name: string, key: Buffer): Promise<CustomerKeyInfo> {
    const info = this.claim(name, key);
    await this.keychain.write(entryOf(info), key.toString('base64'));
    this.records.save(info);
    return info;
  }

  holdInMemory(name: string, key: Buffer): CustomerKeyInfo {
    const info = this.claim(name, key);
    this.held.set(name, { info, key });
    return info;
  }

  async remove(name: string): Promise<void> {
    const info = this.records.get(name);
    if (info) {
      await this.keychain.remove(entryOf(info));
      this.records.remove(name);
      this.readers.delete(name + info.md5);
    }
    this.held.delete(name);
  }

  /** Replacing a key would lose every object that it encrypts. */
  private claim(name: string, key: Buffer): CustomerKeyInfo {
    const info = describe(name, key);
    const existing = this.info(name);
    if (existing && existing.md5 !== info.md5) throw refusal('NameTaken', message('customerKey.taken', { name }));
    return info;
  }

  private async readSaved(info: CustomerKeyInfo): Promise<Buffer> {
    const key = Buffer.from((await this.keychain.read(entryOf(info))) ?? '', 'base64');
    if (describe(info.name, key).md5 === info.md5) return key;
    throw refusal('NoSuchCustomerKey', message('customerKey.gone', { name: info.name }));
  }
}
