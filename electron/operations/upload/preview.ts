import type { Snapshot } from '../../disk/digest';
import type { Destination } from '../../model/account';
import { refusal } from '../../model/failure';
import { STANDARD_INPUT } from '../../model/job';
import { message } from '../../model/messages';
import type { RequestPreview } from '../../model/objects';
import type { UploadOptions } from '../../model/options/schema';
import { createClient } from '../../protocol/client';
import { LARGE_FILE_BYTES } from '../../store/task-record';
import { guessType, withGuessedType } from './guessed-type';
import { hasGuard, protects } from './overwrite';
import { partSizeFor, wholeUpTo } from './part-size';
import type { Dependencies } from '../dependencies';

interface PlannedFile {
  destination: Destination;
  key: string;
  path: string;
  size: number;
  options: UploadOptions;
}

/** The requests that a file would be sent with. It asks nothing of the store or the keychain. */
export async function previewUpload(
  { accounts, disk, partSize }: Dependencies,
  { destination: { accountId, bucket }, key, path, size, options }: PlannedFile,
): Promise<RequestPreview[]> {
  const account = accounts.get(accountId);
  if (!account) throw refusal('NoDestination', message('queue.noDestination'));
  const largestWhole = wholeUpTo(account, options, partSize);
  const guessedType = guessType(account, options, key);
  const source: Snapshot =
    path === STANDARD_INPUT
      ? { size: 0, fingerprint: '' }
      : await disk.open(path, size, {
          hashUpTo: Math.min(largestWhole, LARGE_FILE_BYTES),
          crc: false,
          charset: guessedType?.takesCharset,
          stripExif: options.stripExif,
        });
  const inParts = source.size > largestWhole;
  // The address of a practice or presigned account is known only to its own client.
  const client =
    account.keys.kind === 'practice' || account.keys.kind === 'pass'
      ? await accounts.client(account.id)
      : createClient({
          account,
          credentials: () => ({ kind: 'anonymous' }),
          proxyFor: () => Promise.resolve(undefined),
        });
  const upload = { bucket, key, options: withGuessedType(options, guessedType, source) };
  return client.preview(
    { ...upload, forbidOverwrite: protects(options.ifExists) && hasGuard(account, options, inParts) },
    {
      size: source.size,
      md5: source.digest && Buffer.from(source.digest.md5, 'hex'),
      partSize: inParts ? partSizeFor(source.size, client.provider.limits.maxParts, partSize) : undefined,
    },
  );
}
