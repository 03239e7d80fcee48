import type { Account } from '../../electron/model/account';
import type { Candidate, Findings } from '../../electron/model/accounts/draft';
import type { Failure } from '../../electron/model/failure';
import { AccountForm } from './form.svelte';

export class ImportRow {
  readonly form: AccountForm;
  chosen = $state(false);

  constructor(readonly candidate: Candidate) {
    this.form = new AccountForm(candidate);
    // An account that is there already is refreshed only on request.
    this.chosen = candidate.draft.id === undefined;
  }
}

/** The entries of some key files, on their way to becoming accounts. */
export class Importing {
  readonly unusable: Findings['unusable'];
  readonly saved: Account[] = [];
  /** One usable entry and nothing else to tell needs no list. */
  readonly isSingle: boolean;
  rows = $state.raw<ImportRow[]>([]);
  /** The row whose form is open, because its file lacks a required field. */
  asking = $state.raw<ImportRow>();
  failure = $state.raw<Failure>();
  busy = $state(false);

  constructor({ candidates, unusable }: Findings) {
    this.unusable = unusable;
    this.rows = candidates.map((candidate) => new ImportRow(candidate));
    this.isSingle = candidates.length === 1 && unusable.length === 0;
    if (this.isSingle) this.ask(this.rows[0]!);
  }

  get chosen(): ImportRow[] {
    return this.rows.filter((row) => row.chosen);
  }

  keepInMemory(): void {
    for (const { form } of this.rows) form.draft.inMemory = true;
  }

  markSaved(row: ImportRow, account: Account): void {
    this.saved.push(account);
    this.rows = this.rows.filter((other) => other !== row);
    this.asking = undefined;
  }

  /** Saves the complete rows, then opens the first that is not. True when none is left. */
  async addChosen(): Promise<boolean> {
    this.busy = true;
    this.failure = undefined;
    for (const row of this.chosen.filter(({ form }) => form.problems.length === 0)) {
      const account = await row.form.save();
      if (account) this.markSaved(row, account);
      else if ((this.failure = row.form.answer.failure)) break;
    }
    this.busy = false;
    const [next] = this.chosen;
    if (next && !this.failure) this.ask(next);
    return next === undefined;
  }

  private ask(row: ImportRow): void {
    row.form.showProblems();
    this.asking = row;
  }
}
