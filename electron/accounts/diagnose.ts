import type { TestCause, TestResult } from '../model/accounts/draft';
import { isPlainHttp } from '../model/accounts/location';
import { failureOf, hasCode, type Failure } from '../model/failure';
import { message, type Message, type MessageValues } from '../model/messages';
import type { StoreClient } from '../protocol/types';

const NOTABLE_SKEW_MS = 5 * 60_000;

const CAUSES: [RegExp, TestCause][] = [
  [/^Dns/, 'dns'],
  [/^Tls/, 'tls'],
  [/Proxy/, 'proxy'],
  [/^(Connect|Network|Stalled)/, 'network'],
  [/^RequestTimeTooSkewed$/, 'clock'],
  [/^(WrongRegion|AuthorizationHeaderMalformed)$/, 'region'],
  [/^(NoSuchBucket|InvalidBucketName)$/, 'bucket'],
  [/AccessKey|Signature|Token|Security|^Unauthorized$|^Key|Profile|^CommandNotApproved$/, 'key'],
];

function failed(failure: Failure): Pick<TestResult, 'works' | 'cause' | 'message' | 'failure'> {
  // A port that speaks plain HTTP may simply hang up on a TLS greeting.
  const isCutGreeting = failure.code === 'ConnectionReset' && failure.detail?.includes('TLS');
  const cause = isCutGreeting ? 'tls' : (CAUSES.find(([codes]) => codes.test(failure.code))?.[1] ?? 'other');
  return { works: false, cause, message: message('accountTest.failed', { cause }), failure };
}

/** Undefined where the store answers and refuses, which is how it treats a key that may only upload. */
async function unlessDenied<Result>(listing: Promise<Result>): Promise<Result | undefined> {
  try {
    return await listing;
  } catch (error) {
    if (hasCode(error, 'AccessDenied', 'AccessForbidden', 'NotImplemented', 'MethodNotAllowed')) return undefined;
    throw error;
  }
}

async function probe(client: StoreClient): Promise<Omit<TestResult, 'warnings'>> {
  const { keys, defaultBucket: bucket } = client.account;
  const hasKeys = keys.kind !== 'pass' && keys.kind !== 'anonymous';
  if (keys.kind === 'pass' && (keys.terms.expiresAt ?? Infinity) < Date.now()) {
    return {
      ...failed({ kind: 'account', code: 'ExpiredToken', message: message('accountTest.passExpired') }),
      buckets: [],
    };
  }
  const listed = hasKeys ? await unlessDenied(client.listBuckets()) : undefined;
  const page = bucket ? await unlessDenied(client.listObjects({ bucket, prefix: '' })) : undefined;
  const buckets = listed?.map(({ name }) => name) ?? [];
  const works = (cause: TestCause, id: Message['id'], values?: MessageValues): Omit<TestResult, 'warnings'> => ({
    works: true,
    cause,
    message: message(id, values),
    buckets,
  });

  if (!hasKeys) return works('ok', 'accountTest.reached');
  if (bucket && !page) return works('may-not-list', 'accountTest.mayNotListBucket', { bucket });
  if (bucket) return works('ok', 'accountTest.okBucket', { bucket });
  return listed
    ? works('ok', 'accountTest.ok', { count: listed.length })
    : works('may-not-list', 'accountTest.mayNotList');
}

/** What the client put right by itself, at the cost of a refused request in every run. */
function warningsOf(client: StoreClient): Message[] {
  const { account } = client;
  const { clockOffsetMs, region } = client.corrections(account.defaultBucket ?? '');
  return [
    Math.abs(clockOffsetMs) > NOTABLE_SKEW_MS &&
      message('accountTest.clock', { minutes: Math.round(Math.abs(clockOffsetMs) / 60_000) }),
    account.region !== '' &&
      region !== account.region &&
      message('accountTest.region', { region, given: account.region }),
    isPlainHttp(account) && message('account.plainHttp'),
  ].filter((warning) => warning !== false);
}

/** Finds out whether an account works, and if not, which link fails. It only lists, and writes nothing. */
export async function diagnose(client: StoreClient): Promise<TestResult> {
  try {
    return { ...(await probe(client)), warnings: warningsOf(client) };
  } catch (error) {
    return { ...failed(failureOf(error)), warnings: [], buckets: [] };
  } finally {
    client.closeConnections();
  }
}
