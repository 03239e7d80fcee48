import { isPublic } from './access';
import { authenticateRequest } from './auth/authenticate';
import { preflight } from './cors';
import type { BucketExchange, Exchange, Reply } from './exchange';
import * as buckets from './operations/buckets';
import { postObject } from './operations/form';
import * as listings from './operations/listings';
import * as multipart from './operations/multipart';
import * as objects from './operations/objects';
import { putObject } from './operations/put';
import { accessDenied, notImplemented, Refusal } from './refusal';
import type { PracticeKey } from './settings';

/** `own` operations decide for themselves who may call them. */
type Permission = 'put' | 'read' | 'manage' | 'own';
type Route = [Permission, (exchange: BucketExchange) => Reply | Promise<Reply>];

const ROUTES: Record<string, Route> = {
  'HEAD bucket': ['manage', buckets.headBucket],
  'GET bucket': ['manage', listings.listObjects],
  'GET bucket?versions': ['manage', listings.listVersions],
  'GET bucket?uploads': ['manage', listings.listUploads],
  'GET bucket?location': ['manage', buckets.readLocation],
  'GET bucket?versioning': ['manage', buckets.readVersioning],
  'PUT bucket?versioning': ['manage', buckets.setVersioning],
  'POST bucket': ['own', postObject],
  'PUT object': ['put', putObject],
  'HEAD object': ['read', objects.readObject],
  'GET object': ['read', objects.readObject],
  'GET object?acl': ['manage', objects.readAcl],
  'GET object?tagging': ['manage', objects.readTagging],
  'DELETE object': ['manage', objects.deleteObject],
  'POST object?uploads': ['put', multipart.initiateUpload],
  'PUT object?uploadId': ['put', multipart.uploadPart],
  'POST object?uploadId': ['put', multipart.completeUpload],
  'GET object?uploadId': ['manage', multipart.listParts],
  'DELETE object?uploadId': ['manage', multipart.abortUpload],
};

// Unsupported ones are named too, so that a request for one is refused and not taken for a plain PUT or GET.
const SUB_RESOURCE =
  /^(acl|append|attributes|cors|delete|encryption|legal-hold|lifecycle|location|object-lock|policy|restore|retention|symlink|tagging|uploadId|uploads|versioning|versions|website)$/;

function operationName({ method, bucketName, key, query }: Exchange): string {
  const subResource = [...query.keys()].find((name) => SUB_RESOURCE.test(name));
  const target = bucketName ? (key ? 'object' : 'bucket') : 'service';
  return `${method} ${target}${subResource ? `?${subResource}` : ''}`;
}

function isAllowed(exchange: BucketExchange, caller: PracticeKey | undefined, permission: Permission): boolean {
  if (permission === 'own') return true;
  if (caller) return permission === 'put' || !caller.putOnly;
  if (permission === 'manage') return false;
  if (exchange.bucket.settings.publicWrite) return true;
  const content = permission === 'read' ? objects.findVersion(exchange)?.content : undefined;
  return content !== undefined && isPublic(content.attributes.access);
}

export async function route(exchange: Exchange): Promise<Reply> {
  const name = operationName(exchange);
  const isPreflight = exchange.method === 'OPTIONS';
  const caller = isPreflight ? undefined : authenticateRequest(exchange);
  if (name === 'GET service' || name === 'PUT bucket') {
    if (!caller || caller.putOnly) throw accessDenied();
    return name === 'GET service' ? buckets.listBuckets(exchange) : buckets.createBucket(exchange);
  }

  const bucket = exchange.storage.bucket(exchange.bucketName);
  if (!bucket) throw new Refusal(404, 'NoSuchBucket', 'There is no such bucket.', { BucketName: exchange.bucketName });
  const request = { ...exchange, bucket };
  if (isPreflight) return preflight(request);
  const found = ROUTES[name];
  if (!found) throw notImplemented(name);
  const [permission, operation] = found;
  if (!isAllowed(request, caller, permission)) throw accessDenied();
  return operation(request);
}
