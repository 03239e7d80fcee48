import { dirname } from 'node:path';
import { certificatesIn } from '../../accounts/certificates';
import { readSmallFile } from '../../accounts/decode-text';
import { AccountEditor } from '../../accounts/editor';
import { resolvePresigned } from '../../accounts/presigned';
import { fs } from '../../disk/real-fs';
import type { accountsCalls } from '../../model/ipc/accounts';
import type { Handlers } from '../../model/ipc/call';
import { message, say } from '../../model/messages';
import { pendingInWindow } from '../../store/task-reader';
import type { HandlerContext } from './context';

/** A picker on Linux lists no hidden folder, such as .aws, but it can open inside one. */
async function hiddenKeyFolder(): Promise<string | undefined> {
  const { usualKeyFiles } = await import('../../accounts/import/read-key-file');
  const file = usualKeyFiles().find((path) => fs.existsSync(path));
  return file && dirname(file);
}

export function accountsHandlers({ hoist, emit, dialogs, language }: HandlerContext): Handlers<typeof accountsCalls> {
  const { accounts } = hoist;
  const editor = new AccountEditor(accounts);
  accounts.onChange(() => emit('accounts.changed', undefined));

  return {
    'accounts.list': () => accounts.list(),
    'accounts.practice': ({ provider }) => accounts.practice(provider),
    'accounts.open': ({ id }) => editor.basisOf(id),
    'accounts.test': (draft) => editor.test(draft),
    'accounts.save': (draft) => editor.save(draft),
    'accounts.waiting': ({ id }) => pendingInWindow(hoist.local.database, id),
    'accounts.remove': ({ id, leaveSecrets }) => accounts.remove(id, { leaveSecrets }),
    async 'accounts.import'({ from, into }) {
      const { Importer } = await import('../../accounts/import/importer');
      const importer = new Importer(accounts, editor);
      const options = { into, replace: into !== undefined };
      if (from === 'usual') return importer.readUsualPlaces(options);
      if (from !== 'picker') return importer.read(from, options);
      const path = await dialogs.openFile({
        purpose: 'keyImport',
        firstFolder: process.platform === 'linux' ? await hiddenKeyFolder() : undefined,
        title: say(message('accountForm.import.pickTitle'), language()),
      });
      return path === undefined ? undefined : importer.read([path], options);
    },
    'accounts.forgetImports': () => editor.forgetImports(),
    'accounts.readPresigned'({ presignedText, presignedUrl, provider }) {
      const { terms, location } = resolvePresigned(presignedText, { provider, url: presignedUrl });
      return { terms, endpoint: location.endpoint };
    },
    async 'accounts.pickCertificate'() {
      const path = await dialogs.openFile({
        purpose: 'certificate',
        title: say(message('accountForm.ca'), language()),
      });
      return path === undefined ? undefined : certificatesIn(await readSmallFile(path));
    },
  };
}
