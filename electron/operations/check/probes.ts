// How each feature is tried.
import { randomBytes } from 'node:crypto';
import { withRetry } from '../../flow/retry';
import { failureOf, hasCode } from '../../model/failure';
import { message } from '../../model/messages';
import type { OptionName, UploadOptions } from '../../model/options/schema';
import { PROVIDERS } from '../../model/providers';
import type { Provider } from '../../model/providers/types';
import type { StoreReply } from '../../model/receipt';
import {
  KEY_SHAPE_NAMES,
  variantOf,
  type CheckedFeature,
  type CheckResult,
  type Feature,
  type KeyShape,
  type UploadMethod,
} from '../../model/support';
import { bytesOf } from '../../protocol/transport/reply-body';
import type { Upload } from '../../protocol/types';
import { inspectKey, inspectOptions, type Finding, type NewObject } from '../inspect-object';
import { mayDrop } from '../upload/dropped-options';
import { BODY, CONTENT, type ScratchArea } from './scratch-area';

/** `seen` is the feature under which the verdict is saved for later uploads. */
export type ProbeResult = CheckResult & { seen?: Feature };

export interface Probe {
  feature: CheckedFeature;
  /** Whether it is tried by this method besides PUT. */
  alsoBy(method: 'post' | 'multipart'): boolean;
  run(method: UploadMethod): Promise<ProbeResult>;
}

const VERDICTS = { kept: 'works', dropped: 'ignored', unread: 'unknown' } as const;
const NEVER = (): boolean => false;
const ALWAYS = (): boolean => true;

const KEY_SAMPLES: Record<KeyShape, string> = {
  backslashKeys: 'a\\b',
  doubleSlashKeys: 'a//b',
  dotSegmentKeys: 'a/./b',
};

const worksIf = (isSo: boolean): CheckResult => ({ verdict: isSo ? 'works' : 'ignored' });

function resultOf(finding: Finding, seen: Feature): ProbeResult {
  return { verdict: VERDICTS[finding], ...(finding === 'unread' ? { note: message('storeCheck.unread') } : { seen }) };
}

/** Denied access, throttling and a failed connection do not show what the store can do, so they give `unknown`. */
export function resultOfError(error: unknown): CheckResult {
  const failure = failureOf(error);
  const isInconclusive =
    failure.status === undefined || failure.kind === 'throttled' || failure.code === 'AccessDenied';
  return { verdict: isInconclusive ? 'unknown' : 'refused', failure };
}

/** An S3-compatible store is tried with all that S3 has, since it may do more than its description says. */
function widened(provider: Provider): Provider {
  if (provider.dialect !== 'amz') return provider;
  const { s3 } = PROVIDERS;
  const either = <Item>(own: readonly Item[], usual: readonly Item[]): readonly Item[] =>
    own.length > 0 ? own : usual;
  return {
    ...provider,
    options: [...provider.options, ...s3.options],
    storageClasses: either(provider.storageClasses, s3.storageClasses),
    encryptions: either(provider.encryptions, s3.encryptions),
    lockModes: either(provider.lockModes, s3.lockModes),
  };
}

function newObject({ client }: ScratchArea, upload: Upload, reply: StoreReply): NewObject {
  const context = { request: withRetry, signal: new AbortController().signal };
  return { client: { ...client, provider: widened(client.provider) }, context, upload, reply };
}

/** Stores an object with these options as an upload would, and reads the named one back. */
async function tryOption(
  area: ScratchArea,
  name: OptionName,
  method: UploadMethod,
  options: UploadOptions,
): Promise<ProbeResult> {
  const { client } = area;
  const upload = area.upload(`${name}-${method}-${randomBytes(2).toString('hex')}`, options);
  if (options.customerKey) upload.customerKey = randomBytes(32);
  const reply = await withRetry(() => area.store(method, upload));
  const inspect = async (): Promise<Finding> =>
    (await inspectOptions(newObject(area, upload, reply), [name]))[0] ?? 'unread';
  let finding = await inspect();
  if (finding === 'dropped' && method === 'multipart') {
    const object = { bucket: upload.bucket, key: upload.key, versionId: reply.versionId };
    const setAgain = mayDrop({ client }, reply);
    if (options.tags && setAgain.tags) await withRetry(() => client.putTags(object, options.tags ?? []));
    if (setAgain.lock) await withRetry(() => client.putLock(object, options));
    finding = await inspect();
  }
  return resultOf(finding, { name, method, variant: variantOf(name, options, area.bucket) });
}

/** Why no lock may be set here, if so. The check sets only what it can take off again. */
async function lockObstacle(
  area: ScratchArea,
  sample: Upload,
  name: 'lockMode' | 'legalHold',
): Promise<CheckResult | undefined> {
  if (area.lock === 'off') return { verdict: 'refused', note: message('storeCheck.lockOff') };
  const untried: CheckResult = { verdict: 'unknown', note: message('storeCheck.lockUntried') };
  if (area.lock === undefined) return untried;
  if (name === 'lockMode') return widened(area.client.provider).lockModes.includes('GOVERNANCE') ? undefined : untried;
  return withRetry(() => area.client.liftLegalHold(sample)).then(
    () => undefined,
    (error: unknown) => ({ ...untried, failure: failureOf(error) }),
  );
}

function optionProbes(area: ScratchArea, sample: Upload, kmsKeyId?: string): Probe[] {
  const provider = widened(area.client.provider);
  const probe = (name: OptionName, run: Probe['run'], feature: CheckedFeature = name): Probe[] =>
    provider.options.includes(name)
      ? [{ feature, run, alsoBy: (method) => method === 'multipart' || !provider.notInForms.includes(name) }]
      : [];
  const plain = <Name extends OptionName>(name: Name, value: UploadOptions[Name]): Probe[] =>
    value === undefined ? [] : probe(name, (method) => tryOption(area, name, method, { [name]: value }));
  const encryption = (meaning: string): string | undefined =>
    provider.encryptions.find((each) => each.meaning === meaning)?.value;
  const classes = provider.storageClasses.filter(({ meaning }) => meaning === 'infrequent' || meaning === 'reduced');
  const kms = encryption('kms');

  /** A store need not have every class: the first that it takes decides. */
  const tryClass = async (method: UploadMethod, index = 0): Promise<ProbeResult> =>
    tryOption(area, 'storageClass', method, { storageClass: classes[index]?.value }).catch((error: unknown) => {
      if (index + 1 < classes.length) return tryClass(method, index + 1);
      throw error;
    });
  const tryRetention = async (method: UploadMethod): Promise<ProbeResult> => {
    const lockUntil = area.retainUntil((await withRetry(() => area.client.headObject(sample))) ?? {});
    return tryOption(area, 'lockMode', method, { lockMode: 'GOVERNANCE', lockUntil });
  };
  const tryHold: Probe['run'] = (method) => tryOption(area, 'legalHold', method, { legalHold: true });

  return [
    ...plain('contentType', 'application/x-hoist-check'),
    ...plain('cacheControl', 'max-age=60'),
    ...plain('contentDisposition', 'attachment'),
    ...plain('contentEncoding', 'br'),
    ...plain('contentLanguage', 'en'),
    ...plain('expires', '2037-01-01T00:00:00Z'),
    ...plain('metadata', [{ name: 'made-by', value: 'Hoist 检查' }]),
    ...plain('tags', [{ name: 'made-by', value: 'hoist' }]),
    ...plain('websiteRedirect', '/index.html'),
    ...plain('expiresDays', 1),
    ...plain('acl', 'public-read'),
    ...(classes.length > 0 ? probe('storageClass', tryClass) : []),
    ...plain('sse', encryption('managed')),
    ...(kms
      ? probe('sse', (method) => tryOption(area, 'sse', method, { sse: kms, sseKmsKeyId: kmsKeyId }), 'kms')
      : []),
    ...plain('customerKey', 'check'),
    ...probe('lockMode', async (method) => (await lockObstacle(area, sample, 'lockMode')) ?? tryRetention(method)),
    ...probe('legalHold', async (method) => (await lockObstacle(area, sample, 'legalHold')) ?? tryHold(method)),
  ];
}

function keyProbes(area: ScratchArea): Probe[] {
  const { client, bucket } = area;
  const tryShape = async (name: KeyShape, method: UploadMethod): Promise<ProbeResult> => {
    const upload = area.upload(`${name}-${method}-${KEY_SAMPLES[name]}`);
    const reply = await withRetry(() => area.store(method, upload));
    const { finding, storedAs } = await inspectKey(newObject(area, upload, reply), name);
    const result = resultOf(finding, { name, method, variant: '' });
    return storedAs ? { ...result, note: message('storeCheck.rewritten', { key: KEY_SAMPLES[name] }) } : result;
  };
  const tryUnicode = async (method: UploadMethod): Promise<CheckResult> => {
    // No percent sign: Swift goes on listing such a key when its last version has been deleted.
    const upload = area.upload(`unicode-${method}-照片 e\u0301+&😀`);
    await withRetry(() => area.store(method, upload));
    const { items } = await withRetry(() => client.listObjects({ bucket, prefix: `${area.prefix}unicode-${method}` }));
    return worksIf(items.some(({ key }) => key === upload.key));
  };
  return [
    { feature: 'unicodeKeys', alsoBy: ALWAYS, run: tryUnicode },
    ...KEY_SHAPE_NAMES.map((feature) => ({
      feature,
      alsoBy: ALWAYS,
      run: (method: UploadMethod) => tryShape(feature, method),
    })),
  ];
}

function requestProbes(area: ScratchArea, sample: Upload): Probe[] {
  const { client, bucket, prefix } = area;
  const { overwriteGuard } = client.provider;
  const reads = async (
    object: Upload,
    expected: Buffer,
    range?: { start: number; length: number },
  ): Promise<CheckResult> =>
    worksIf(expected.equals(await withRetry(async () => bytesOf((await client.getObject({ ...object, range })).body))));
  const isRefusedAs = (code: string, request: Promise<unknown>): Promise<CheckResult> =>
    request.then(
      () => worksIf(false),
      (error: unknown) => (hasCode(error, code) ? worksIf(true) : resultOfError(error)),
    );
  const tryListing = async (): Promise<CheckResult> =>
    worksIf(
      (await withRetry(() => client.listObjects({ bucket, prefix }))).items.some(({ key }) => key === sample.key),
    );
  const tryVersioning = async (): Promise<CheckResult> => {
    if ((await withRetry(() => client.getVersioning(bucket))) !== 'enabled')
      return { verdict: 'refused', note: message('storeCheck.versioningOff') };
    const upload = area.upload('versions');
    const first = await withRetry(() => area.store('put', upload));
    const second = await withRetry(() => area.store('put', upload));
    const kept = await withRetry(() => client.headObject({ ...upload, versionId: first.versionId }));
    return worksIf(kept !== undefined && first.versionId !== second.versionId);
  };
  const tryDigest = (): Promise<CheckResult> =>
    isRefusedAs('BadDigest', area.store('put', area.upload('damaged'), { ...BODY, content: Buffer.alloc(BODY.size) }));
  const tryGuard = async (method: UploadMethod): Promise<CheckResult> => {
    const upload = area.upload(`guarded-${method}`);
    await withRetry(() => area.store(method, upload));
    const result = await isRefusedAs('ObjectExists', area.store(method, { ...upload, forbidOverwrite: true }));
    const isExpected =
      result.verdict === 'ignored' && overwriteGuard.holds === 'unversioned' && area.versioning !== 'off';
    return isExpected ? { ...result, note: message('storeCheck.guardAndVersions') } : result;
  };
  const tryCopy = async (): Promise<CheckResult> => {
    const copy = area.upload('copy');
    await withRetry(() => area.copy(sample, copy));
    return reads(copy, CONTENT);
  };
  const guard: Probe = { feature: 'overwriteGuard', alsoBy: (method) => overwriteGuard[method], run: tryGuard };
  return [
    { feature: 'download', alsoBy: NEVER, run: () => reads(sample, CONTENT) },
    { feature: 'ranges', alsoBy: NEVER, run: () => reads(sample, CONTENT.subarray(3, 8), { start: 3, length: 5 }) },
    { feature: 'copy', alsoBy: NEVER, run: tryCopy },
    { feature: 'listing', alsoBy: NEVER, run: tryListing },
    { feature: 'versioning', alsoBy: NEVER, run: tryVersioning },
    { feature: 'contentMd5', alsoBy: NEVER, run: tryDigest },
    ...(overwriteGuard.put ? [guard] : []),
  ];
}

/** `sample` is a plain object that is stored already. */
export function probesFor(area: ScratchArea, sample: Upload, kmsKeyId?: string): Probe[] {
  return [...requestProbes(area, sample), ...optionProbes(area, sample, kmsKeyId), ...keyProbes(area)];
}
