import { refusal } from '../model/failure';
import { message } from '../model/messages';
import type { Keys } from '../protocol/types';

export function environmentKeys(): Partial<Keys> {
  const read = (name: string): string | undefined => process.env[name]?.trim() || undefined;
  return {
    accessKeyId: read('HOIST_ACCESS_KEY_ID'),
    secretAccessKey: read('HOIST_SECRET_ACCESS_KEY'),
    sessionToken: read('HOIST_SESSION_TOKEN'),
  };
}

export function requireEnvironmentKeys(): Keys {
  const { accessKeyId, secretAccessKey, sessionToken } = environmentKeys();
  if (!accessKeyId || !secretAccessKey) {
    const name = accessKeyId ? 'HOIST_SECRET_ACCESS_KEY' : 'HOIST_ACCESS_KEY_ID';
    throw refusal('KeysNeeded', message('account.environment.missing', { name }));
  }
  if (/[^!-~]/.test(accessKeyId + (sessionToken ?? ''))) {
    throw refusal('InvalidAccount', message('account.problem.keyCharacters'));
  }
  return { accessKeyId, secretAccessKey, sessionToken };
}
