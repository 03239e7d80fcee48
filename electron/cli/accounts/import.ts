import { AccountEditor } from '../../accounts/editor';
import { environmentKeys } from '../../accounts/environment';
import { Importer, type ImportOptions } from '../../accounts/import/importer';
import { checkDraft } from '../../model/accounts/check-draft';
import { draftWith, type Candidate, type DraftProblem } from '../../model/accounts/draft';
import { say } from '../../model/messages';
import { EXIT, usageError, type Session } from '../session';
import { printable, table } from '../table';
import { askForRest } from './ask';
import { cellsOf, describeProblem, HEADINGS, lineOf, reportUnsaved, type AccountLine } from './describe';
import { canAsk } from './prompt';

interface ImportFlags extends ImportOptions {
  link?: boolean;
  allowCommand?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

interface ImportLine extends AccountLine {
  status: 'ready' | 'added' | 'updated' | 'exists' | 'incomplete';
  /** The fields that are missing or wrong. */
  needs: DraftProblem['field'][];
}

async function importOne(
  session: Session,
  editor: AccountEditor,
  candidate: Candidate,
  flags: ImportFlags,
): Promise<ImportLine> {
  const { link, hasSecret, notes } = candidate;
  // The variables serve a file that has no keys, such as obsutil's.
  const draft = draftWith(
    { ...(!hasSecret && !link && !candidate.draft.accessKeyId && environmentKeys()), inMemory: false },
    candidate.draft,
  );
  const tell = (text: string): void => session.printError(printable(`hoist: ${draft.name}: ${text}`));
  const line = (status: ImportLine['status'], problems: DraftProblem[] = []): ImportLine => ({
    ...lineOf(draft),
    status,
    needs: problems.map(({ field }) => field),
  });
  if (draft.id && !flags.replace) return line('exists');

  if (flags.link && link) draft.access = 'linked';
  for (const note of notes) tell(say(note));
  if (draft.access === 'linked' && link?.command !== undefined) {
    tell(`gets its keys by running: ${link.command}`);
    if (flags.allowCommand) draft.approvedCommand = link.command;
  }
  const check = (): DraftProblem[] => checkDraft(draft, candidate, session.hoist().accounts.list());
  if (check().length > 0 && !flags.dryRun && canAsk()) {
    tell('the file does not say everything.');
    await askForRest(draft, candidate);
  }
  const problems = check();
  for (const problem of problems) tell(describeProblem(problem));
  if (problems.length > 0) return line('incomplete', problems);
  if (flags.dryRun) return line('ready');
  await editor.save(draft);
  return line(draft.id ? 'updated' : 'added');
}

export async function importFile(session: Session, file: string | undefined, flags: ImportFlags): Promise<void> {
  const { accounts } = session.hoist();
  const editor = new AccountEditor(accounts);
  const importer = new Importer(accounts, editor);
  const { candidates, unusable } = await (file === undefined
    ? importer.readUsualPlaces(flags)
    : importer.read([file], flags));
  const reasons = unusable.map(({ name, reason }) => printable(name ? `${name}: ${say(reason)}` : say(reason)));
  if (candidates.length === 0) {
    const nothing = flags.only ? 'No entry has that name.' : 'No key file is in the usual places. Name one.';
    throw usageError(reasons.join('\n') || nothing);
  }
  if (flags.name !== undefined && candidates.length > 1)
    throw usageError('--name needs a single entry. Choose one with --only.');
  for (const reason of reasons) session.printError(`hoist: ${reason}`);

  const lines: ImportLine[] = [];
  try {
    for (const candidate of candidates) lines.push(await importOne(session, editor, candidate, flags));
  } catch (error) {
    reportUnsaved(session, error);
  } finally {
    const rows = lines.map((line) => [...cellsOf(line), line.status]);
    if (flags.json) for (const line of lines) session.print(JSON.stringify(line));
    else if (rows.length > 0) session.print(table([[...HEADINGS, 'STATUS'], ...rows]));
  }
  const incomplete = lines.filter(({ status }) => status === 'incomplete').length;
  if (incomplete > 0 && !flags.dryRun) session.exitCode = incomplete === candidates.length ? EXIT.usage : EXIT.failed;
}
