import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { Account } from '../../model/account';
import { cleanToken, MAX_NAME_LENGTH } from '../../model/accounts/check-draft';
import { draftWith, freeName, sameName, type AccountDraft, type Findings } from '../../model/accounts/draft';
import { settleLocation } from '../../model/accounts/location';
import { failureOf } from '../../model/failure';
import type { Accounts } from '../accounts';
import type { AccountEditor, Imported } from '../editor';
import { readKeyFile, usualKeyFiles, type Hints } from './read-key-file';
import type { Entry } from './types';

export interface ImportOptions extends Hints {
  /** The names of the entries to take. */
  only?: string[];
  /** Instead of the file's own name for the entry. */
  name?: string;
  /** An entry gives new keys to the account of its name, instead of becoming another account. */
  replace?: boolean;
}

/** Takes the secrets out of an entry. */
function separate({ fields, pass, link }: Entry): { draft: AccountDraft } & Pick<Imported, 'secrets' | 'link'> {
  const { secretAccessKey, sessionToken, proxyPassword, ...open } = fields;
  const { accessKeyId } = open;
  const keys =
    accessKeyId && secretAccessKey
      ? { accessKeyId, secretAccessKey, sessionToken: cleanToken(sessionToken ?? '') || undefined }
      : undefined;
  const authority = pass ? ({ kind: 'pass', pass: pass.pass } as const) : keys && ({ kind: 'keys', keys } as const);
  return { draft: draftWith(open), secrets: { authority, proxyPassword }, link: link?.keys };
}

function isSameAccount(account: Account, draft: AccountDraft, { link }: Entry): boolean {
  const { keys } = account;
  if (keys.kind === 'aws-profile')
    return keys.profile === link?.keys.profile && keys.configFile === link.keys.configFile;
  if (!('accessKeyId' in keys) || keys.accessKeyId !== draft.accessKeyId) return false;
  const { location } = settleLocation(draft);
  return (
    !location ||
    ((!draft.endpoint || location.endpoint === account.endpoint) &&
      (!draft.region || location.region === account.region))
  );
}

/** Reads key files, and leaves their secrets with the editor under a ticket for each entry. */
export class Importer {
  constructor(
    private readonly accounts: Accounts,
    private readonly editor: AccountEditor,
  ) {}

  readUsualPlaces(options?: ImportOptions): Promise<Findings> {
    return this.read(
      usualKeyFiles().filter((path) => existsSync(path)),
      options,
    );
  }

  async read(paths: string[], options: ImportOptions = {}): Promise<Findings> {
    const findings: Findings = { candidates: [], unusable: [] };
    const saved = this.accounts.list();
    const names = ['practice', ...saved.map(({ name }) => name)];
    const seen = new Set<string>();

    for (const file of paths) {
      const entries = await readKeyFile(file, options).catch((error: unknown): Entry[] => [
        { fields: {}, unusable: failureOf(error).message },
      ]);
      for (const entry of entries) {
        const { name: ownName } = entry.fields;
        if (ownName && options.only?.some((name) => sameName(name, ownName)) === false) continue;
        // AWS's two files describe the same profiles, and a row may be there twice.
        const identity = JSON.stringify([entry.fields, entry.unusable]);
        if (seen.has(identity)) continue;
        seen.add(identity);
        if (entry.unusable) {
          findings.unusable.push({ file, name: ownName, reason: entry.unusable });
          continue;
        }
        const { draft, secrets, link } = separate(entry);
        const name = options.name ?? draft.name.slice(0, MAX_NAME_LENGTH - 5);
        const isFree = ({ id }: Account): boolean => !findings.candidates.some((other) => other.draft.id === id);
        const existing = saved
          .filter(isFree)
          .find((account) => (options.replace && sameName(account.name, name)) || isSameAccount(account, draft, entry));
        const before = existing && (await this.editor.basisOf(existing.id));
        const { access, accessKeyId } = draft;
        const basis = {
          draft: {
            ...(before
              ? { ...before.draft, access, accessKeyId }
              : { ...draft, name: options.name ?? freeName(name, names) }),
            ticket: randomUUID(),
          },
          hasSecret: secrets.authority !== undefined,
          hasProxyPassword: before ? before.hasProxyPassword : secrets.proxyPassword !== undefined,
          passTerms: entry.pass?.terms,
          link: link && { profile: link.profile, command: entry.link?.command },
        };
        names.push(basis.draft.name);
        this.editor.hold({ basis, secrets: before ? { authority: secrets.authority } : secrets, link });
        findings.candidates.push({ ...basis, file, notes: entry.notes ?? [] });
      }
    }
    return findings;
  }
}
