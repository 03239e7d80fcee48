import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { ProfileLink } from '../../model/account';
import { accountError, type HoistError } from '../../model/failure';
import { message } from '../../model/messages';

export type AwsFiles = Pick<ProfileLink, 'configFile' | 'credentialsFile'>;
export type Profiles = Record<string, Record<string, string | undefined> | undefined>;

export function expandHome(path: string): string {
  return path.replace(/^~(?=[\\/])/, () => homedir());
}

export function usualAwsFiles(): AwsFiles {
  const path = (variable: string, name: string): string =>
    resolve(expandHome(process.env[variable] || join('~', '.aws', name)));
  return {
    configFile: path('AWS_CONFIG_FILE', 'config'),
    credentialsFile: path('AWS_SHARED_CREDENTIALS_FILE', 'credentials'),
  };
}

export function commandDigest(command: string): string {
  return createHash('sha256').update(command).digest('hex');
}

/**
 * The profiles as AWS's library sees them. Reading them also refills that library's cache, so that what it acts on
 * next is the very text that was checked.
 */
export async function loadProfiles({ configFile, credentialsFile }: AwsFiles): Promise<Profiles> {
  const { parseKnownFiles } = await import('./library');
  return parseKnownFiles({ filepath: credentialsFile, configFilepath: configFile, ignoreCache: true });
}

type Obstacle = 'missing' | 'metadata' | 'mfa' | 'loop' | 'noKeys' | 'elsewhere';

/** Follows a profile to the source of its keys, without running anything. Throws if Hoist will not go that way. */
export function inspectProfile(link: ProfileLink, profiles: Profiles): { command?: string } {
  const refuse = (obstacle: Obstacle, profile: string): HoistError =>
    accountError('UnusableProfile', message(`profile.${obstacle}`, { profile }));

  const visited = new Set<string>();
  for (let name = link.profile; ;) {
    const profile = Object.hasOwn(profiles, name) ? profiles[name] : undefined;
    if (!profile) throw refuse('missing', name);
    const hasKeys = profile.aws_access_key_id !== undefined && profile.aws_secret_access_key !== undefined;
    if (hasKeys && visited.size > 0) return {};
    if (visited.has(name)) throw refuse('loop', name);
    visited.add(name);

    const source = profile.credential_source;
    if (source !== undefined && source !== 'Environment') throw refuse('metadata', name);
    if (source !== undefined && profile.source_profile !== undefined) throw refuse('noKeys', name);
    if (profile.role_arn !== undefined && profile.mfa_serial) throw refuse('mfa', name);
    if (profile.role_arn !== undefined && profile.source_profile !== undefined) {
      name = profile.source_profile;
      continue;
    }
    if (hasKeys) return {};
    if (profile.credential_process !== undefined) return { command: profile.credential_process };
    if (source !== undefined || (profile.role_arn && profile.web_identity_token_file)) return {};
    if (!profile.sso_session && !profile.sso_start_url && !profile.login_session) throw refuse('noKeys', name);
    if (link.configFile !== usualAwsFiles().configFile) throw refuse('elsewhere', name);
    return {};
  }
}
