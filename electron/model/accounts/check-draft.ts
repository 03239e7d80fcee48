import type { Account } from '../account';
import { message, type Message } from '../messages';
import { PROVIDERS } from '../providers';
import { checkBucketName } from '../providers/endpoint';
import { sameName, type AccountDraft, type DraftBasis, type DraftProblem } from './draft';
import { resolveLocation } from './location';
import { parseProxy } from './proxy-address';
import { readEndpoint, trimPasted } from './read-endpoint';

export const MAX_NAME_LENGTH = 100;
const MAX_CONNECTIONS = 128;
const MAX_KEY_LENGTH = 512;
const MAX_TOKEN_LENGTH = 32_768;

/** A proxy's origin. Undefined if the text is no HTTP, HTTPS or SOCKS5 address, or has a password in it. */
export function readProxy(text: string): string | undefined {
  const url = parseProxy(trimPasted(text));
  return url && !url.username && !url.password ? `${url.protocol}//${url.host}` : undefined;
}

/** A token is long enough to have been wrapped on its way. */
export function cleanToken(text: string): string {
  return trimPasted(text).replace(/\s/g, '');
}

/** Whether the endpoint is now a server that is neither the one that the secret was given for nor a provider's own. */
function leadsElsewhere(draft: AccountDraft, before: AccountDraft): boolean {
  const facts = readEndpoint(draft.endpoint);
  if (!facts || facts.endpoint === readEndpoint(before.endpoint)?.endpoint) return false;
  return !facts.provider || facts.endpoint.startsWith('http:');
}

/**
 * Whether the held secret may serve this draft. A saved secret never follows an account to another server: whoever
 * can edit the form could otherwise have it sent to a server of their own.
 */
export function keepsSecret(draft: AccountDraft, { draft: before, hasSecret }: DraftBasis): boolean {
  if (!hasSecret) return false;
  if (draft.access === 'pass') {
    // A presigned upload is sent as it is, so a proxy with a trusted certificate would see all of it.
    const networkFields = ['extraCa', 'proxyKind', 'proxyUrl'] as const;
    return before.access === 'pass' && (!before.id || networkFields.every((field) => draft[field] === before[field]));
  }
  const isSameKey = before.access !== 'pass' && trimPasted(draft.accessKeyId) === before.accessKeyId;
  return isSameKey && (before.ticket !== undefined || !leadsElsewhere(draft, before));
}

export function keepsProxyPassword(draft: AccountDraft, { draft: before, hasProxyPassword }: DraftBasis): boolean {
  const isSameProxy = readProxy(draft.proxyUrl) === readProxy(before.proxyUrl);
  return hasProxyPassword === true && isSameProxy && draft.proxyUsername.trim() === before.proxyUsername;
}

type Findings = Partial<Record<keyof AccountDraft, Message | false>>;

function checkKey(text: string, missing: Message | false): Message | false {
  const key = trimPasted(text);
  if (!key) return missing;
  if (key.length > MAX_KEY_LENGTH) return message('account.problem.tooLong', { limit: MAX_KEY_LENGTH });
  return /\p{Cc}|\*{4}|[•\ufffd]/u.test(key) && message('account.problem.masked');
}

function checkKeys(draft: AccountDraft, basis: DraftBasis): Findings {
  const token = cleanToken(draft.sessionToken);
  const isKept = keepsSecret(draft, basis) && !token;
  const isMoved = basis.hasSecret && leadsElsewhere(draft, basis.draft);
  const oddCharacters = (text: string): Message | false =>
    /[^!-~]/.test(text) && message('account.problem.keyCharacters');
  return {
    accessKeyId:
      checkKey(draft.accessKeyId, message('account.problem.noKeyId')) || oddCharacters(trimPasted(draft.accessKeyId)),
    secretAccessKey: checkKey(
      draft.secretAccessKey,
      !isKept && message(isMoved ? 'account.problem.secretAgain' : 'account.problem.noSecret'),
    ),
    sessionToken:
      token.length > MAX_TOKEN_LENGTH
        ? message('account.problem.tooLong', { limit: MAX_TOKEN_LENGTH })
        : oddCharacters(token),
  };
}

function checkAccess(draft: AccountDraft, basis: DraftBasis): Findings {
  const isPractice = basis.draft.access === 'practice';
  if (isPractice !== (draft.access === 'practice')) return { access: message('account.problem.access') };
  switch (draft.access) {
    case 'keys':
      return checkKeys(draft, basis);
    case 'pass':
      return {
        presignedText: !draft.presignedText.trim() && !keepsSecret(draft, basis) && message('account.problem.noPass'),
      };
    case 'linked':
      return {
        access: !basis.link && message('account.problem.access'),
        endpoint: !basis.draft.ticket && leadsElsewhere(draft, basis.draft) && message('account.problem.linkAgain'),
        approvedCommand:
          basis.link?.command !== undefined &&
          basis.link.command !== draft.approvedCommand &&
          message('account.problem.unapproved'),
      };
    case 'anonymous':
      return {
        defaultBucket:
          !draft.defaultBucket.trim() && !readEndpoint(draft.endpoint)?.bucket && message('account.problem.noBucket'),
      };
    case 'practice':
      return {};
  }
}

function checkName({ id, name }: AccountDraft, accounts: readonly Account[]): Message | false {
  if (name.trim().length > MAX_NAME_LENGTH) return message('account.problem.tooLong', { limit: MAX_NAME_LENGTH });
  const isTaken = accounts.some((other) => other.id !== id && sameName(other.name, name));
  const isReserved = sameName(name, 'practice') && id !== 'practice';
  return (isTaken || isReserved) && message('account.problem.nameTaken', { name: name.trim() });
}

function checkNetwork(draft: AccountDraft, basis: DraftBasis): Findings {
  const cap = draft.maxConnections.trim();
  const isManual = draft.proxyKind === 'manual';
  const hasUser = draft.proxyUsername.trim() !== '';
  return {
    proxyUrl: isManual && !readProxy(draft.proxyUrl) && message('account.problem.proxy'),
    proxyUsername: isManual && !hasUser && draft.proxyPassword !== '' && message('account.problem.noProxyUser'),
    proxyPassword:
      isManual &&
      hasUser &&
      !draft.proxyPassword &&
      !keepsProxyPassword(draft, basis) &&
      message('account.problem.noProxyPassword'),
    maxConnections:
      cap !== '' &&
      !(/^[1-9]\d*$/.test(cap) && Number(cap) <= MAX_CONNECTIONS) &&
      message('account.problem.connections', { limit: MAX_CONNECTIONS }),
  };
}

/** Why a draft cannot be saved, by the same rules in the form, the main process and the command. */
export function checkDraft(draft: AccountDraft, basis: DraftBasis, accounts: readonly Account[]): DraftProblem[] {
  // A presigned upload brings its own address, and the practice server has its own.
  const { location, problems } = ['pass', 'practice'].includes(draft.access)
    ? { location: undefined, problems: [] }
    : resolveLocation(draft);
  const bucket = trimPasted(draft.defaultBucket);
  const findings: Findings[] = [
    { name: checkName(draft, accounts) },
    checkAccess(draft, basis),
    { defaultBucket: location && bucket ? checkBucketName(PROVIDERS[location.provider], bucket) : false },
    checkNetwork(draft, basis),
  ];
  return [
    ...problems,
    ...findings
      .flatMap((each) => Object.entries(each))
      .flatMap(([field, text]) => (text ? [{ field: field as keyof AccountDraft, message: text }] : [])),
  ];
}
