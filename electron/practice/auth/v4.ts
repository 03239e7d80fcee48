// The HMAC-SHA256 family: Signature V4 and OSS V4.
import { createHash, createHmac } from 'node:crypto';
import { encodePath, percentEncode, splitOnce, type ServedRequest, type Fields } from '../served-request';
import { accessDenied, Refusal } from '../refusal';
import { byteOrder, checkSkew, checkUrlLifetime, parseRequestTime, type Claim } from './claim';

const SCHEMES = {
  aws4: {
    algorithm: 'AWS4-HMAC-SHA256',
    seed: 'AWS4',
    scopeEnd: 's3/aws4_request',
    algorithmField: 'x-amz-algorithm',
    headerListField: 'x-amz-signedheaders',
    headerListPart: 'SignedHeaders',
  },
  oss4: {
    algorithm: 'OSS4-HMAC-SHA256',
    seed: 'aliyun_v4',
    scopeEnd: 'oss/aliyun_v4_request',
    algorithmField: 'x-oss-signature-version',
    headerListField: 'x-oss-additional-headers',
    headerListPart: 'AdditionalHeaders',
  },
};

export type V4Scheme = keyof typeof SCHEMES;

const MAX_URL_SECONDS = 7 * 24 * 60 * 60;
const UNSIGNED_PAYLOAD = 'UNSIGNED-PAYLOAD';

function malformed(scheme: V4Scheme, message: string, region?: string): Refusal {
  if (scheme === 'oss4') return new Refusal(400, 'InvalidArgument', message);
  if (region === undefined) return new Refusal(400, 'AuthorizationHeaderMalformed', message);
  const headers = { 'x-amz-bucket-region': region };
  return new Refusal(400, 'AuthorizationHeaderMalformed', message, { Region: region }, headers);
}

const toTimestamp = (time: number): string => new Date(time).toISOString().replace(/[-:]|\.\d+/g, '');

/** Checks `key/day/region/service/terminator`, and gives the claim for the text made from its scope. */
function scopedClaim(
  served: ServedRequest,
  scheme: V4Scheme,
  given: { credential: string; time: number; signature: string; sessionToken: string | undefined },
  textFor: (scope: string) => string,
): Claim {
  const [accessKeyId, scope] = splitOnce(given.credential, '/');
  const [day, region, ...end] = scope.split('/');
  if (day !== toTimestamp(given.time).slice(0, 8) || end.join('/') !== SCHEMES[scheme].scopeEnd) {
    throw malformed(scheme, 'The credential has the wrong date or service.');
  }
  if (region !== served.region) {
    throw malformed(scheme, `The region '${region}' is wrong; expecting '${served.region}'.`, served.region);
  }
  const stringToSign = textFor(scope);
  const sign = (secret: string): string =>
    [...scope.split('/'), stringToSign]
      .reduce(
        (key, text) => createHmac('sha256', key).update(text).digest(),
        Buffer.from(SCHEMES[scheme].seed + secret),
      )
      .toString('hex');
  return { accessKeyId, signature: given.signature, sessionToken: given.sessionToken, stringToSign, sign };
}

function canonicalHeaders({ headers, dialect }: ServedRequest, scheme: V4Scheme, headerList: string): string {
  const listed = headerList.split(';').filter(Boolean);
  const vendor = [...headers.keys()].filter((name) => name.startsWith(dialect.prefix));
  if (scheme === 'oss4') {
    const implied = [...vendor, ...['content-type', 'content-md5'].filter((name) => headers.has(name))];
    const names = [...new Set([...listed, ...implied])].sort();
    return names.map((name) => `${name}:${headers.get(name) ?? ''}\n`).join('');
  }
  const unsigned = ['host', ...vendor].filter((name) => !listed.includes(name) && name !== 'x-amz-content-sha256');
  if (unsigned.length > 0) throw accessDenied(`These headers were not signed: ${unsigned.join(', ')}`);
  return listed.map((name) => `${name}:${(headers.get(name) ?? '').replace(/[ \t]+/g, ' ')}\n`).join('');
}

function canonicalRequest(served: ServedRequest, scheme: V4Scheme, headerList: string, payload: string): string {
  const { method, bucketName, key, dialect, rawPath } = served;
  const path = scheme === 'aws4' ? decodeURIComponent(rawPath) : `/${bucketName && `${bucketName}/`}${key}`;
  const query = [...served.query]
    .filter(([name]) => name.toLowerCase() !== `${dialect.prefix}signature`)
    .map(([name, value]) => [percentEncode(name), percentEncode(value)] as const)
    .sort(([a], [b]) => byteOrder(a, b))
    .map(([name, value]) => (scheme === 'oss4' && !value ? name : `${name}=${value}`))
    .join('&');
  return [method, encodePath(path), query, canonicalHeaders(served, scheme, headerList), headerList, payload].join(
    '\n',
  );
}

function requestText(scheme: V4Scheme, time: number, request: string): (scope: string) => string {
  const digest = createHash('sha256').update(request).digest('hex');
  return (scope) => [SCHEMES[scheme].algorithm, toTimestamp(time), scope, digest].join('\n');
}

/** Signed URLs and forms carry the same fields. */
function readFields({ dialect: { prefix } }: ServedRequest, fields: Fields): Parameters<typeof scopedClaim>[2] {
  return {
    credential: fields.get(`${prefix}credential`) ?? '',
    time: parseRequestTime(fields.get(`${prefix}date`)),
    signature: fields.get(`${prefix}signature`) ?? '',
    sessionToken: fields.get(`${prefix}security-token`),
  };
}

function urlClaim(served: ServedRequest, scheme: V4Scheme): Claim | undefined {
  const { algorithm, algorithmField, headerListField } = SCHEMES[scheme];
  const fields = new Map([...served.query].map(([name, value]) => [name.toLowerCase(), value]));
  if (fields.get(algorithmField) !== algorithm) return undefined;
  const given = readFields(served, fields);
  const seconds = Number(fields.get(`${served.dialect.prefix}expires`));
  if (!(seconds <= MAX_URL_SECONDS)) {
    const code = scheme === 'aws4' ? 'AuthorizationQueryParametersError' : 'InvalidArgument';
    throw new Refusal(400, code, 'A signed URL may last a week at most.');
  }
  checkUrlLifetime(given.time + seconds * 1000, given.time);
  const request = canonicalRequest(served, scheme, fields.get(headerListField) ?? '', UNSIGNED_PAYLOAD);
  return scopedClaim(served, scheme, given, requestText(scheme, given.time, request));
}

export function v4RequestClaim(served: ServedRequest, scheme: V4Scheme): Claim | undefined {
  const { headers, dialect } = served;
  const [algorithm, list] = splitOnce(headers.get('authorization') ?? '', ' ');
  if (algorithm !== SCHEMES[scheme].algorithm) return urlClaim(served, scheme);

  const parts = new Map(list.split(',').map((part) => splitOnce(part.trim(), '=')));
  const time = parseRequestTime(headers.get(`${dialect.prefix}date`) ?? headers.get('date'));
  checkSkew(time);
  const payload = headers.get(`${dialect.prefix}content-sha256`);
  if (payload === undefined || (scheme === 'oss4' && payload !== UNSIGNED_PAYLOAD)) {
    throw new Refusal(400, 'InvalidRequest', `The header ${dialect.prefix}content-sha256 is missing or not valid.`);
  }
  const request = canonicalRequest(served, scheme, parts.get(SCHEMES[scheme].headerListPart) ?? '', payload);
  const given = {
    credential: parts.get('Credential') ?? '',
    time,
    signature: parts.get('Signature') ?? '',
    sessionToken: headers.get(`${dialect.prefix}security-token`),
  };
  return scopedClaim(served, scheme, given, requestText(scheme, time, request));
}

export function v4FormClaim(served: ServedRequest, scheme: V4Scheme, fields: Fields): Claim | undefined {
  if (fields.get(SCHEMES[scheme].algorithmField) !== SCHEMES[scheme].algorithm) return undefined;
  return scopedClaim(served, scheme, readFields(served, fields), () => fields.get('policy') ?? '');
}
