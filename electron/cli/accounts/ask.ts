import { checkDraft } from '../../model/accounts/check-draft';
import type { AccountDraft, DraftBasis } from '../../model/accounts/draft';
import { PROVIDER_IDS } from '../../model/providers';
import { ask, confirm } from './prompt';

type Field = keyof AccountDraft;

export const SECRET_FIELDS: readonly Field[] = ['accessKeyId', 'secretAccessKey', 'sessionToken', 'proxyPassword'];

function hasProblem(draft: AccountDraft, basis: DraftBasis, wanted: Field): boolean {
  return checkDraft(draft, basis, []).some(({ field }) => field === wanted);
}

/** Asks for the secrets that are missing. With `renews`, it also offers to replace those that are there. */
export async function askForSecrets(draft: AccountDraft, basis: DraftBasis, { renews = false } = {}): Promise<void> {
  const isMissing = hasProblem(draft, basis, 'secretAccessKey') || hasProblem(draft, basis, 'accessKeyId');
  if (isMissing || (renews && draft.access === 'keys' && !draft.secretAccessKey)) {
    const id = await ask(draft.accessKeyId ? `Access key ID [${draft.accessKeyId}]: ` : 'Access key ID: ');
    draft.accessKeyId = id.trim() || draft.accessKeyId;
    const hint = hasProblem(draft, basis, 'secretAccessKey') ? 'hidden' : 'hidden; Enter keeps it';
    draft.secretAccessKey ||= await ask(`Secret access key (${hint}): `, { hidden: true });
    if (draft.secretAccessKey)
      draft.sessionToken ||= await ask('Session token (hidden; Enter for none): ', { hidden: true });
  }
  if (hasProblem(draft, basis, 'proxyPassword'))
    draft.proxyPassword = await ask('Proxy password (hidden): ', { hidden: true });
}

/** Asks for what a key file left unsaid. */
export async function askForRest(draft: AccountDraft, basis: DraftBasis): Promise<void> {
  const questions = { provider: `Provider (${PROVIDER_IDS.join(', ')}): `, endpoint: 'Endpoint: ', region: 'Region: ' };
  for (const field of ['provider', 'endpoint', 'region'] as const) {
    if (hasProblem(draft, basis, field)) draft[field] = (await ask(questions[field])).trim();
  }
  await askForSecrets(draft, basis);
  if (hasProblem(draft, basis, 'approvedCommand') && (await confirm('Allow this command?'))) {
    draft.approvedCommand = basis.link!.command!;
  }
}
