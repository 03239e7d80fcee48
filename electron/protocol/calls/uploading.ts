import { hash } from 'node:crypto';
import { HoistError, type Failure } from '../../model/failure';
import { message } from '../../model/messages';
import type { StoreReply } from '../../model/receipt';
import { checkDone, readCompleted, readStarted, readStored, readStoredPart } from '../replies/objects';
import { multipartCompletion, multipartPart, multipartStart, wholeUpload } from '../requests/uploads';
import type { Sender } from '../sender';
import type { StoreClient, Upload, UploadAddress } from '../types';

type UploadCalls = Pick<
  StoreClient,
  'putObject' | 'checksMd5' | 'startMultipart' | 'putPart' | 'completeMultipart' | 'abortMultipart'
>;

/** A larger body always waits for `100 Continue`, since that round trip is short beside the time of sending it. */
const MOST_UNASKED_BYTES = 8 * 2 ** 20;

/** A failure of an upload whose object the store has made all the same. */
export class StoredWrongly extends HoistError {
  constructor(
    failure: Failure,
    readonly reply: StoreReply,
  ) {
    super(failure);
  }
}

/** An object under another key than the one chosen could never be read again. Some stores echo the MD5 in hex. */
function checkCustomerKey(step: 'object' | 'part', { customerKey }: Upload, stored: StoreReply): StoreReply {
  const echoed = stored.encryption?.customerKeyMd5;
  if (!customerKey || !echoed) return stored;
  if (echoed === hash('md5', customerKey, 'base64') || echoed.toLowerCase() === hash('md5', customerKey)) return stored;
  const { status, requestId } = stored;
  const text = message('error.CustomerKeyMismatch');
  const failure: Failure = { kind: 'permanent', code: 'CustomerKeyMismatch', message: text, status, requestId };
  throw step === 'object' ? new StoredWrongly(failure, stored) : new HoistError(failure);
}

export function uploadCalls(sender: Sender): UploadCalls {
  const { keys } = sender.connection.account;
  const presigned = keys.kind === 'pass' ? keys.terms : undefined;
  /** Uploads whose last request was accepted, so that the next part need not ask first. */
  const accepted = new Set<string>();
  /** Buckets whose last whole upload was accepted. */
  const accepting = new Set<string>();

  async function abortMultipart({ bucket, key, uploadId }: UploadAddress, signal?: AbortSignal): Promise<void> {
    accepted.delete(uploadId);
    checkDone(await sender.call(bucket, { method: 'DELETE', key, query: { uploadId }, repeatable: true }, signal));
  }

  return {
    async putObject(upload, body, signal) {
      const isTrusted = accepting.has(upload.bucket) && body.size <= MOST_UNASKED_BYTES;
      const build: Parameters<Sender['send']>[1] = (context) => {
        const request = wholeUpload(context, upload, body);
        if (isTrusted) request.asksFirst = false;
        return request;
      };
      const reply = await sender.send(upload.bucket, build, signal).catch((error: unknown) => {
        accepting.delete(upload.bucket);
        throw error;
      });
      accepting.add(upload.bucket);
      const stored = checkCustomerKey('object', upload, readStored(reply, reply.objectUrl ?? sender.objectUrl(upload)));
      return (presigned ? presigned.type === 'form' : upload.options.method === 'post')
        ? { ...stored, byForm: true }
        : stored;
    },

    checksMd5({ options }) {
      const { formChecksMd5 } = sender.provider;
      if (!presigned) return options.method !== 'post' || formChecksMd5;
      return (
        presigned.conditions.some(({ field }) => field === 'content-md5') &&
        (presigned.type === 'put-url' || formChecksMd5)
      );
    },

    async startMultipart(upload, signal) {
      const reply = await sender.send(upload.bucket, (context) => multipartStart(context, upload), signal);
      const started = readStarted(reply, sender.objectUrl(upload));
      try {
        checkCustomerKey('part', upload, started);
      } catch (error) {
        // The caller never learns this upload's ID, and so cannot remove it.
        await abortMultipart({ ...upload, uploadId: started.uploadId }, signal).catch(() => undefined);
        throw error;
      }
      accepted.add(started.uploadId);
      return started;
    },

    async putPart(upload, uploadId, number, body, signal) {
      const part = { uploadId, number, body, asksFirst: !accepted.has(uploadId) };
      try {
        const reply = await sender.send(upload.bucket, (context) => multipartPart(context, upload, part), signal);
        accepted.add(uploadId);
        return checkCustomerKey('part', upload, readStoredPart(reply, sender.objectUrl(upload)));
      } catch (error) {
        accepted.delete(uploadId);
        throw error;
      }
    },

    async completeMultipart(upload, uploadId, parts, signal) {
      accepted.delete(uploadId);
      const reply = await sender.send(
        upload.bucket,
        (context) => multipartCompletion(context, upload, uploadId, parts),
        signal,
      );
      return checkCustomerKey('object', upload, readCompleted(reply, sender.objectUrl(upload)));
    },

    abortMultipart,
  };
}
