import { GRANT_PERMISSIONS, type Grant, type Pair, type UploadOptions } from '../options/schema';
import { encodeDisposition, encodeMetadata, encodeNonAscii, percentEncode, toBase64 } from './encoding';
import type { Provider } from './types';

const DIALECT_HEADERS = {
  amz: { acl: 'x-amz-acl', kmsKeyId: 'x-amz-server-side-encryption-aws-kms-key-id' },
  oss: { acl: 'x-oss-object-acl', kmsKeyId: 'x-oss-server-side-encryption-key-id' },
  obs: { acl: 'x-obs-acl', kmsKeyId: 'x-obs-server-side-encryption-kms-key-id' },
};

/** The headers whose names differ by more than their prefix. */
export function dialectHeaders(provider: Provider): { acl: string; kmsKeyId: string } {
  return DIALECT_HEADERS[provider.dialect];
}

function granteeList(provider: Provider, grants: Grant[]): string {
  return provider.dialect === 'obs'
    ? grants.map(({ type, grantee }) => `${type}=${grantee}`).join(',')
    : grants.map(({ type, grantee }) => `${type}="${grantee}"`).join(', ');
}

export function isoDate(text: string): string {
  const time = Date.parse(text);
  return Number.isNaN(time) ? text : new Date(time).toISOString().replace('.000', '');
}

/** `Expires` is an HTTP date, but people write ISO 8601. */
function httpDate(text: string): string {
  const time = /^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(text) : NaN;
  return Number.isNaN(time) ? text : new Date(time).toUTCString();
}

/** The request headers that say how an object is to be stored: in lower case, encoded as sent, and without SSE-C. */
export function optionHeaders(provider: Provider, options: UploadOptions): Pair[] {
  const x = `x-${provider.dialect}-`;
  const names = dialectHeaders(provider);
  const headers: Pair[] = [];
  const add = (name: string, value: string | undefined, encode = encodeNonAscii): void => {
    if (value) headers.push({ name, value: encode(value.trim()) });
  };

  add('content-type', options.contentType);
  add('cache-control', options.cacheControl);
  add('content-disposition', options.contentDisposition, encodeDisposition);
  add('content-encoding', options.contentEncoding);
  add('content-language', options.contentLanguage);
  add('expires', options.expires && httpDate(options.expires));
  add(names.acl, options.acl);
  for (const permission of GRANT_PERMISSIONS) {
    const grants = options.grants?.filter((grant) => grant.permission === permission);
    add(`${x}grant-${permission}`, grants && granteeList(provider, grants));
  }
  add(`${x}storage-class`, options.storageClass);
  add(`${x}server-side-encryption`, options.sse);
  add(names.kmsKeyId, options.sseKmsKeyId);
  add(`${x}server-side-encryption-context`, options.sseKmsContext, toBase64);
  add(`${x}server-side-encryption-bucket-key-enabled`, options.sseBucketKey?.toString());
  add(`${x}server-side-data-encryption`, options.sseDataEncryption);
  add(
    `${x}tagging`,
    options.tags?.map(({ name, value }) => `${percentEncode(name)}=${percentEncode(value)}`).join('&'),
  );
  add(`${x}website-redirect-location`, options.websiteRedirect);
  add(`${x}expires`, options.expiresDays?.toString());
  add(`${x}object-lock-mode`, options.lockMode);
  add(`${x}object-lock-retain-until-date`, options.lockUntil, isoDate);
  add(`${x}object-lock-legal-hold`, options.legalHold ? 'ON' : undefined);
  for (const { name, value } of options.metadata ?? []) {
    headers.push({ name: `${x}meta-${name.toLowerCase()}`, value: encodeMetadata(provider, value.trim()) });
  }
  return headers;
}
