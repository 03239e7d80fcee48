import type { ProfileLink } from '../../model/account';
import { accountError, HoistError, type FailureKind } from '../../model/failure';
import { message } from '../../model/messages';
import { Transport } from '../../protocol/transport/transport';
import type { Credentials, Connection } from '../../protocol/types';
import { certificatesIn } from '../certificates';
import { readSmallFile } from '../decode-text';
import { adoptLoginPath } from './login-path';
import { commandDigest, expandHome, inspectProfile, loadProfiles } from './profiles';
import { renewing, type Lease } from './renewal';
import { requestHandler } from './request-handler';

/** Keys written in the profile have no expiry, but another tool may replace them, so they are read again this often. */
const FILE_KEYS_LIFE_MS = 60_000;
/** A command may wait for a password or a touch. */
const FETCH_TIMEOUT_MS = 120_000;

/** How long the library refuses to refresh an SSO sign-in again, and meanwhile calls it expired. */
const REFRESH_PAUSE_MS = 31_000;

/** By profile. Shared like the library's own pause, which is the process's. */
const failedRefreshes = new Map<string, { fault: HoistError; until: number }>();

type NetworkSettings = Omit<Connection, 'credentials'>;
type AwsError = Error & { $metadata?: { httpStatusCode?: number; requestId?: string } };

function explain(error: AwsError, profile: string, runsCommand: boolean): HoistError {
  if (error instanceof HoistError) return error;
  const { httpStatusCode: status, requestId } = error.$metadata ?? {};
  if (runsCommand && !status) {
    // What the command wrote may hold a secret, so it is not passed on.
    return accountError('ProfileFailed', message('profile.commandFailed', { profile }));
  }
  const kind: FailureKind = /Throttl/.test(error.name) ? 'transient' : 'account';
  const detail = error.message.split('\n')[0]?.slice(0, 300);
  return new HoistError({
    kind,
    code: 'ProfileFailed',
    message: message('profile.failed', { profile }),
    detail,
    status,
    requestId,
  });
}

async function fetchKeys(link: ProfileLink, network: NetworkSettings): Promise<Lease<Credentials>> {
  const { profile, configFile, credentialsFile } = link;
  const profiles = await loadProfiles(link);
  const { command } = inspectProfile(link, profiles);
  if (command !== undefined && commandDigest(command) !== link.approvedCommand) {
    throw accountError('CommandNotApproved', message('profile.unapproved', { profile }));
  }
  if (command !== undefined) await adoptLoginPath();
  // The library also turns to instance metadata for defaults, unless told not to.
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

  // Replies from STS hold secret keys, so only AWS's own setting adds an authority here, not the account's form.
  const bundle = process.env.AWS_CA_BUNDLE || profiles[profile]?.ca_bundle;
  const extraCa = bundle ? certificatesIn(await readSmallFile(expandHome(bundle))) : undefined;
  const { provider, region } = network.account;
  const transport = new Transport({
    ...network,
    account: { ...network.account, extraCa },
    credentials: () => ({ kind: 'anonymous' }),
  });
  let fault: HoistError | undefined;
  const handler = requestHandler(transport, (error, wasRefresh) => {
    fault = error;
    if (wasRefresh) failedRefreshes.set(profile, { fault, until: Date.now() + REFRESH_PAUSE_MS });
  });
  const clientConfig = { requestHandler: handler, defaultsMode: 'standard', maxAttempts: 1 };
  const parentClientConfig = { ...clientConfig, profile, region: provider === 'aws' ? region : 'us-east-1' };

  const { fromIni } = await import('./library');
  let timer: NodeJS.Timeout | undefined;
  try {
    const { accessKeyId, secretAccessKey, sessionToken, expiration } = await Promise.race([
      fromIni({ profile, filepath: credentialsFile, configFilepath: configFile, clientConfig, parentClientConfig })(),
      new Promise<never>((_, reject) => (timer = setTimeout(reject, FETCH_TIMEOUT_MS, new Error('No answer')))),
    ]);
    return {
      value: { kind: 'keys', keys: { accessKeyId, secretAccessKey, sessionToken, expiresAt: expiration?.getTime() } },
      expiresAt: expiration?.getTime() ?? (command === undefined ? Date.now() + FILE_KEYS_LIFE_MS : Infinity),
    };
  } catch (error) {
    const refresh = failedRefreshes.get(profile);
    if (refresh && Date.now() < refresh.until) fault ??= refresh.fault;
    throw fault ?? explain(error as AwsError, profile, command !== undefined);
  } finally {
    clearTimeout(timer);
    transport.closeIdle();
  }
}

/** The keys of a linked AWS profile. They stay in memory and are renewed before they expire. */
export function linkedCredentials(link: ProfileLink, network: NetworkSettings): Connection['credentials'] {
  return renewing(() => fetchKeys(link, network));
}
