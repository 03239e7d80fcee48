import { hasCode } from '../../model/failure';
import type { Receipt } from '../../model/receipt';
import { LARGE_FILE_BYTES } from '../../store/task-record';
import { rangeOf } from '../../disk/disk';
import { mayBeSameContent } from '../../disk/real-fs';
import { wholeDigest, type PreparedUpload } from './prepare';
import { createOnce } from './lost-reply';
import { startOver } from './multipart-session';
import { checkBody } from './proof';
import { enforcesMd5 } from './read-back';

/** Sends a file in one PUT or POST. */
export async function sendWhole(prepared: PreparedUpload): Promise<Receipt> {
  const { context, client, source, upload } = prepared;
  const begun = context.task.hasParts ? context.dependencies.local.multiparts.ofTask(context.task.id) : undefined;
  if (begun)
    startOver(
      prepared,
      begun,
      mayBeSameContent(begun.fingerprint, source.fingerprint) ? 'optionsChanged' : 'fileChanged',
    );
  const digest = source.digest ?? (await wholeDigest(prepared));
  const { content, held } = source;
  const range = { ...rangeOf(source), md5: digest.md5 };
  const payload = { range, md5: digest.md5, content, bytes: held?.bytes, chunks: held?.chunks };
  const receipt = await createOnce(
    prepared,
    async () => {
      const reply = await context.send(source.size > LARGE_FILE_BYTES ? 'part' : 'file', payload, (body) =>
        context.creating(() => client.putObject(upload, body, context.signal)),
      );
      prepared.created = reply;
      const verified = checkBody(client.provider, upload.options, reply, digest);
      // Every known store gives an ETag, so a reply without one may come from something else.
      if (reply.etag && client.checksMd5(upload) && enforcesMd5(prepared, reply)) verified.unshift('content-md5');
      return Object.assign(reply, { verified });
    },
    (error) => hasCode(error, 'ObjectExists'),
  );
  context.confirmedBytes = source.size;
  return receipt;
}
