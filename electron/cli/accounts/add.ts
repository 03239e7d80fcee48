import { certificatesIn } from '../../accounts/certificates';
import { readSmallFile, readTextFile } from '../../accounts/decode-text';
import { AccountEditor } from '../../accounts/editor';
import { environmentKeys } from '../../accounts/environment';
import { checkDraft } from '../../model/accounts/check-draft';
import {
  draftOf,
  draftWith,
  EMPTY_DRAFT,
  sameName,
  type AccountDraft,
  type DraftBasis,
} from '../../model/accounts/draft';
import { isPlainHttp, type TypedLocation } from '../../model/accounts/location';
import { markBasePath, readEndpoint } from '../../model/accounts/read-endpoint';
import { message, say } from '../../model/messages';
import { asUsageError, usageError, type Session } from '../session';
import { printable } from '../table';
import { askForSecrets, SECRET_FIELDS } from './ask';
import { describeProblem, lineOf, reportUnsaved } from './describe';
import { IS_WINDOWS_APP } from '../input';
import { canAsk } from './prompt';

const CANNOT_ASK =
  'The hoist of the Windows installer cannot read the keyboard, so it cannot ask for a secret. ' +
  'Set it in the environment, import a key file, or add the account in the window.';

interface AddFlags extends Partial<TypedLocation> {
  bucket?: string;
  preset?: string;
  proxy?: string;
  proxyUser?: string;
  caFile?: string;
  maxConnections?: string;
  anonymous?: boolean;
  pass?: string;
  replace?: boolean;
  json?: boolean;
}

async function fieldsOf(session: Session, flags: AddFlags): Promise<Partial<AccountDraft>> {
  const { region, endpoint, endpointKind, addressing, signature, maxConnections, proxy, pass, caFile } = flags;
  const preset = flags.preset === undefined ? undefined : session.hoist().local.presets.get(flags.preset);
  if (flags.preset !== undefined && !preset) throw usageError(`There is no preset named "${flags.preset}".`);
  return {
    ...{ region, endpointKind, addressing, signature, maxConnections },
    endpoint: endpoint && flags.bucket ? markBasePath(endpoint, flags.bucket) : endpoint,
    ...environmentKeys(),
    provider: flags.provider ?? readEndpoint(endpoint ?? '')?.provider,
    access: pass !== undefined ? 'pass' : flags.anonymous ? 'anonymous' : undefined,
    presignedText: pass === undefined ? undefined : await readTextFile(pass),
    presignedUrl: endpoint,
    inMemory: false,
    ...(proxy === 'none' || proxy === 'system'
      ? { proxyKind: proxy }
      : proxy && { proxyKind: 'manual', proxyUrl: proxy }),
    proxyUsername: flags.proxyUser,
    proxyPassword: flags.proxyUser && process.env.HOIST_PROXY_PASSWORD,
    extraCa: caFile === undefined ? undefined : certificatesIn(await readSmallFile(caFile)),
    defaultBucket: flags.bucket,
    defaults: preset?.options,
  };
}

export async function add(session: Session, name: string, flags: AddFlags): Promise<void> {
  const { accounts } = session.hoist();
  const editor = new AccountEditor(accounts);
  const saved = accounts.list();
  const old = saved.find((account) => sameName(account.name, name));
  if (old && !flags.replace) throw usageError(`There is already an account named "${old.name}". --replace changes it.`);
  const basis: DraftBasis = old ? await editor.basisOf(old.id) : { draft: EMPTY_DRAFT };
  const draft = draftWith({ ...(await fieldsOf(session, flags).catch(asUsageError)), name }, basis.draft);
  if (flags.proxyUser !== undefined && draft.proxyKind !== 'manual')
    throw usageError('--proxy-user needs --proxy URL.');

  // Nobody should type a secret only to hear that a flag was wrong.
  const canGoOn = checkDraft(draft, basis, saved).every(({ field }) => SECRET_FIELDS.includes(field));
  if (canGoOn && canAsk()) await askForSecrets(draft, basis, { renews: old !== undefined });
  const problems = checkDraft(draft, basis, saved).filter(({ field }) => canGoOn || !SECRET_FIELDS.includes(field));
  const advice = canGoOn && IS_WINDOWS_APP ? [CANNOT_ASK] : [];
  if (problems.length > 0) throw usageError([...problems.map(describeProblem), ...advice].join('\n'));

  try {
    const account = await editor.save(draft);
    if (isPlainHttp(account)) session.printError(`hoist: ${say(message('account.plainHttp'))}`);
    session.print(flags.json ? JSON.stringify(lineOf(draftOf(account))) : printable(`Saved ${account.name}.`));
  } catch (error) {
    reportUnsaved(session, error);
  }
}
