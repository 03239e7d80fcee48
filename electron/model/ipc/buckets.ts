import * as v from 'valibot';
import type { ArchiveFinding } from '../archive';
import type { KnownVersioning, MarkedUpload, ObjectDetails, Preview, Refused, SampledOptions } from '../buckets';
import { filled } from '../job';
import type { Message } from '../messages';
import type { ListEntry, ObjectVersion, Page } from '../objects';
import { answers, bucket } from './call';
import { SelectedSchema } from './changes';

const object = { key: filled, versionId: v.optional(filled) };
const readable = { ...object, customerKey: v.optional(v.string()) };
const upload = { key: filled, uploadId: filled };
const listing = v.object({ ...bucket, prefix: v.string(), next: v.optional(v.string()) });

export const bucketsCalls = {
  'buckets.list': answers<{ name: string; region?: string }[]>().to(v.object({ accountId: v.string() })),
  'buckets.versioning': answers<KnownVersioning>().to(v.object(bucket)),
  'buckets.create': answers<'created' | 'exists'>().to(v.object({ ...bucket, region: v.optional(filled) })),
  'buckets.keepVersions': answers().to(v.object(bucket)),
  /** Answers with what is wrong with the name, if anything is. */
  'buckets.makeFolder': answers<Message | undefined>().to(
    v.object({ ...bucket, prefix: v.pipe(v.string(), v.endsWith('/')) }),
  ),
  /** Every object in a folder, at any depth, with the folder's own marker. */
  'buckets.below': answers<Page<ListEntry & { kind: 'object' }>>().to(listing),
  'buckets.archiveStates': answers<ArchiveFinding[]>().to(
    v.object({ ...bucket, objects: v.array(v.object(readable)) }),
  ),
  'buckets.preview': answers<Preview>().to(v.object({ ...bucket, ...readable })),
  'buckets.objects': answers<Page<ListEntry>>().to(listing),
  /** The delete markers that hide an object, at any depth. A page may be empty and still have a next. */
  'buckets.deleted': answers<Page<ObjectVersion>>().to(listing),
  'buckets.details': answers<ObjectDetails>().to(v.object({ ...bucket, ...readable })),
  'buckets.options': answers<SampledOptions>().to(SelectedSchema),
  'buckets.versions': answers<Page<ObjectVersion>>().to(
    v.object({ ...bucket, key: filled, next: v.optional(v.string()) }),
  ),
  'buckets.uploads': answers<Page<MarkedUpload>>().to(listing),
  'buckets.uploadSize': answers<number>().to(v.object({ ...bucket, ...upload })),
  'buckets.abortUploads': answers<Refused[]>().to(v.object({ ...bucket, uploads: v.array(v.object(upload)) })),
};
