import type { SyncSpec } from '../model/job';
import type { SyncFindings } from '../model/sync';

/** Carries a mirror's deletion guard from one unattended run to the next. */
export class StandingGuard {
  /** The findings that tripped the guard, until a later run passes it. */
  tripped: SyncFindings | undefined;
  private folderId: string | undefined;

  constructor(
    private readonly maxDelete?: number,
    earlier?: SyncFindings,
  ) {
    if (earlier) this.note(earlier);
  }

  /** While the guard is tripped, the limit stays at half of the objects of that run, so that new files do not raise it. */
  get terms(): Pick<SyncSpec, 'maxDelete' | 'unattended'> {
    const half = this.tripped && Math.floor(this.tripped.objects / 2);
    const maxDelete = half === undefined ? this.maxDelete : Math.min(half, this.maxDelete ?? half);
    return { maxDelete, unattended: { folderId: this.folderId } };
  }

  /** Takes the findings of a run over the whole folder. */
  note(findings: SyncFindings): void {
    if (findings.guard) this.tripped ??= findings;
    else if (!findings.hasFailure) [this.tripped, this.folderId] = [undefined, findings.folderId];
  }
}
