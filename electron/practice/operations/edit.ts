// Changes to a stored version that make no new one.
import { readAccess, readAccessPolicy } from '../access';
import { checkTags, readAttributes, readTagDocument } from '../attributes';
import { readDocument, readDigestedDocument } from '../body';
import type { BucketRequest, Reply } from '../served-request';
import { invalidArgument, notImplemented, Refusal } from '../refusal';
import type { StoredObject } from '../storage/versions';
import { findObject, isArchived, versionHeaders } from './find';
import type { Attributes } from '../storage/types';

function edit(
  served: BucketRequest,
  change: (object: StoredObject) => Partial<Attributes>,
  status = 200,
): Promise<Reply> {
  return served.storage.change(() => {
    const object = findObject(served);
    served.storage.versions.update(object, { attributes: { ...object.content.attributes, ...change(object) } });
    return { status, headers: versionHeaders(served, object.versionId, false) };
  });
}

export async function putAcl(served: BucketRequest): Promise<Reply> {
  const policy = await readDocument(served);
  const access = policy ? readAccessPolicy(served, policy) : readAccess(served, served.headers);
  if (!policy && !access.canned && access.grants.length === 0) throw invalidArgument(served.dialect.aclHeader, '');
  return edit(served, () => ({ access }));
}

export async function putTagging(served: BucketRequest): Promise<Reply> {
  const { dialect } = served;
  const document = await (dialect.id === 'oss' ? readDocument : readDigestedDocument)(served);
  const pairs = readTagDocument(document);
  if (!dialect.tags) throw notImplemented('tags in this dialect');
  return edit(served, () => ({ tags: checkTags(dialect, pairs) }));
}

export const deleteTagging = (served: BucketRequest): Promise<Reply> => edit(served, () => ({ tags: [] }), 204);

/** OBS's `?metadata`. REPLACE drops the headers and metadata that are not sent again; REPLACE_NEW keeps them, and alone changes the class. */
export function putMetadata(served: BucketRequest): Promise<Reply> {
  const { dialect, headers } = served;
  if (!dialect.id.startsWith('obs')) throw notImplemented('editing metadata in place in this dialect');
  const name = `${dialect.prefix}metadata-directive`;
  const directive = headers.get(name) ?? '';
  if (directive !== 'REPLACE' && directive !== 'REPLACE_NEW') throw invalidArgument(name, directive);
  const sent = readAttributes(served, headers);
  return edit(served, (object) => {
    if (isArchived(object)) throw new Refusal(403, 'InvalidObjectState', 'An archived object cannot be edited.');
    if (!object.latest) throw invalidArgument('versionId', object.versionId);
    const kept = directive === 'REPLACE_NEW' ? object.content.attributes : undefined;
    return {
      headers: { ...kept?.headers, ...sent.headers },
      metadata: [...new Map([...(kept?.metadata ?? []), ...sent.metadata])],
      websiteRedirect: sent.websiteRedirect ?? kept?.websiteRedirect,
      storageClass: (kept && sent.storageClass) || object.storageClass,
    };
  });
}
