import { createHash } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { accountError } from '../model/failure';
import { message } from '../model/messages';
import { systemBackend, type KeychainBackend } from './keychain-backend';

/** Windows keeps at most 2,560 bytes in an entry. */
const ENTRY_BYTES = 2400;
const SLOTS = ['a', 'b'] as const;
const POINTER = /^pieces:([ab]):(\d+):([0-9a-f]{64})$/;

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/**
 * Secrets in the system's keychain, apart for each data folder.
 *
 * A long secret lies in numbered pieces in one of two slots, and its own entry points to them. A replacement fills
 * the other slot before the pointer moves, so that a crash at any moment leaves the old secret or the new one whole.
 */
export class Keychain {
  private service?: string;

  constructor(
    private readonly home: string,
    private readonly backend: KeychainBackend = systemBackend,
  ) {}

  async read(name: string): Promise<string | undefined> {
    // Another process may replace the secret between the pointer and its pieces, so a mismatch gets a second look.
    for (let look = 0; look < 2; look++) {
      const head = await this.get(name);
      const [, slot, count, digest] = POINTER.exec(head ?? '') ?? [];
      if (!slot) return head ?? undefined;
      let encoded = '';
      for (let index = 0; index < Number(count); index++) encoded += (await this.get(piece(name, slot, index))) ?? '';
      if (sha256(encoded) === digest) return Buffer.from(encoded, 'base64').toString();
    }
    throw accountError('KeysNeeded', message('keychain.damaged'));
  }

  async write(name: string, secret: string): Promise<void> {
    const oldSlot = POINTER.exec((await this.get(name)) ?? '')?.[1];
    let head = secret;
    if (Buffer.byteLength(secret) > ENTRY_BYTES || POINTER.test(secret)) {
      const slot = oldSlot === 'a' ? 'b' : 'a';
      const encoded = Buffer.from(secret).toString('base64');
      const count = Math.ceil(encoded.length / ENTRY_BYTES);
      await this.clearSlot(name, slot);
      for (let index = 0; index < count; index++) {
        await this.set(piece(name, slot, index), encoded.slice(index * ENTRY_BYTES, (index + 1) * ENTRY_BYTES));
      }
      head = `pieces:${slot}:${count}:${sha256(encoded)}`;
    }
    await this.set(name, head);
    if (oldSlot) await this.clearSlot(name, oldSlot);
  }

  async remove(name: string): Promise<void> {
    if (!(await this.delete(name))) {
      // A locked keyring also answers that there is no such entry. Only a write tells the two apart.
      await this.set(name, 'removed');
      await this.delete(name);
    }
    for (const slot of SLOTS) await this.clearSlot(name, slot);
  }

  /** Last piece first: if this is cut short, the rest can still be found by counting from 0. */
  private async clearSlot(name: string, slot: string): Promise<void> {
    let count = 0;
    while ((await this.get(piece(name, slot, count))) !== null) count++;
    while (count-- > 0) await this.delete(piece(name, slot, count));
  }

  private get(entry: string): Promise<string | null> {
    return this.backend.getPassword(this.serviceName(), entry);
  }

  private set(entry: string, value: string): Promise<void> {
    return this.backend.setPassword(this.serviceName(), entry, value);
  }

  private delete(entry: string): Promise<boolean> {
    return this.backend.deletePassword(this.serviceName(), entry);
  }

  private serviceName(): string {
    return (this.service ??= `Hoist ${sha256(finalPathOf(this.home)).slice(0, 12)}`);
  }
}

/** A folder has none before it is made, nor on some Windows drives, such as a RAM disk. */
function finalPathOf(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    return resolve(folder);
  }
}

function piece(name: string, slot: string, index: number): string {
  return `piece ${slot}${index} of ${name}`;
}
