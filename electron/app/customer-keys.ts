import { randomBytes } from 'node:crypto';
import { parseCustomerKey, type CustomerKeys } from '../accounts/customer-keys';
import { readSmallFile } from '../accounts/decode-text';
import { refusal } from '../model/failure';
import type { CustomerKeyOrigin } from '../model/ipc/options';
import { message } from '../model/messages';
import type { CustomerKeyInfo } from '../model/options/schema';
import { PROVIDERS } from '../model/providers';

const GENERATED_BYTES = 32;

async function keyFrom(source: CustomerKeyOrigin): Promise<Buffer> {
  if (source.kind === 'generate') return randomBytes(GENERATED_BYTES);
  return parseCustomerKey(source.kind === 'paste' ? Buffer.from(source.text.trim()) : await readSmallFile(source.path));
}

export async function addCustomerKey(
  keys: CustomerKeys,
  { name, source, inMemory }: { name: string; source: CustomerKeyOrigin; inMemory: boolean },
): Promise<CustomerKeyInfo> {
  const key = await keyFrom(source);
  if (!Object.values(PROVIDERS).some((provider) => provider.customerKeyBytes.includes(key.length))) {
    throw refusal('InvalidCustomerKey', message('ssec.size', { bits: key.length * 8 }));
  }
  return inMemory ? keys.holdInMemory(name, key) : keys.add(name, key);
}

/** In Base64, as the request header and other tools take it. */
export async function copyOfKey(keys: CustomerKeys, name: string): Promise<{ fileName: string; text: string }> {
  const key = await keys.read(name);
  return { fileName: `${name.replace(/[^\p{L}\p{N}-]+/gu, '-')}.sse-c.key`, text: `${key.toString('base64')}\n` };
}
