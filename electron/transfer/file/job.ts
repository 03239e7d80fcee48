import { refusal } from '../../model/failure';
import { checkFile, checkOptions } from '../../model/options/check';
import { contentTypeOf } from '../../model/options/content-type';
import type { UploadOptions } from '../../model/options/schema';
import type { Problem } from '../../model/problem';
import type { StoreClient, Upload } from '../../protocol/types';
import { LARGE_FILE_BYTES } from '../../store/queue';
import type { Digest } from '../disk/digest';
import { rangeOf, type Source } from '../disk/disk';
import { wholeUpTo } from './part-size';
import type { Transfer } from './transfer';

/** A transfer that has all it needs: a client, valid options, and a snapshot of its file. */
export interface Job {
  transfer: Transfer;
  client: StoreClient;
  source: Source;
  upload: Upload;
}

const CODES: Partial<Record<Problem['field'], string>> = { key: 'InvalidKey', size: 'InvalidSize' };
/** Thousands of rows share one set of options, which is checked once for each client. */
const acceptedOptions = new WeakMap<UploadOptions, StoreClient>();

export function refuseProblems([problem]: Problem[]): void {
  if (problem) throw refusal(CODES[problem.field] ?? 'InvalidOption', problem.message);
}

export function withContentType(options: UploadOptions, key: string): UploadOptions {
  return options.contentType ? options : { ...options, contentType: contentTypeOf(key) };
}

export async function prepare(transfer: Transfer): Promise<Job> {
  const { row, route } = transfer;
  const { store, disk, customerKeys, partSize } = route.facilities;
  const client = await route.client();
  const { account, provider } = client;
  const options = store.shared.optionSet(row.optionSetId).values;
  if (acceptedOptions.get(options) !== client) {
    refuseProblems(
      checkOptions(account, options, options.customerKey ? customerKeys.info(options.customerKey) : undefined),
    );
    acceptedOptions.set(options, client);
  }
  const customerKey = options.customerKey ? await customerKeys.read(options.customerKey) : undefined;

  const largestWhole = wholeUpTo(account, options, partSize);
  const source = await disk.open(row.path, row.size, Math.min(largestWhole, LARGE_FILE_BYTES), provider.crc64);
  transfer.size = source.size;
  transfer.inParts = source.size > largestWhole;
  transfer.fingerprint = source.fingerprint;
  refuseProblems(checkFile(account, options, { key: row.key, size: source.size }));

  const upload = {
    bucket: route.destination.bucket,
    key: transfer.key,
    options: withContentType(options, row.key),
    customerKey,
  };
  return { transfer, client, source, upload };
}

export async function wholeDigest({ transfer, client, source }: Job): Promise<Digest> {
  return (source.digest ??= await transfer.route.facilities.disk.digest(rangeOf(source), client.provider.crc64));
}
