import { pairId } from '../../electron/model/options/layers';
import type { OptionsPatch, Pair, PairOption } from '../../electron/model/options/schema';

export interface PairRow extends Pair {
  id: number;
  /** What the files have under this row. Absent until a new row is committed. */
  saved?: Pair;
  /** The files differ in it, so the value is shown empty. */
  mixed: boolean;
}

function isChanged({ name, value, saved, mixed }: PairRow): boolean {
  return name !== (saved?.name ?? '') || value !== (mixed ? '' : (saved?.value ?? ''));
}

/** The lines of a metadata or tag editor. They keep their place and their typed text while the files' values come and go. */
export class PairRows {
  rows = $state<PairRow[]>([]);
  #nextId = 0;

  constructor(
    private readonly option: PairOption,
    private readonly edit: (patch: OptionsPatch) => void,
  ) {}

  show(common: Pair[], mixed: Pair[]): void {
    const unseen = [...common, ...mixed];
    const shown = (saved: Pair) => {
      const isMixed = mixed.includes(saved);
      return { saved, mixed: isMixed, name: saved.name, value: isMixed ? '' : saved.value };
    };
    const kept = this.rows.filter((row) => {
      const index = unseen.findIndex((pair) => this.#isNamed(row.saved, pair.name));
      const [pair] = index < 0 ? [] : unseen.splice(index, 1);
      if (isChanged(row) || !row.saved) return true;
      if (pair) Object.assign(row, shown(pair));
      return pair !== undefined;
    });
    this.rows = [...kept, ...unseen.map((pair) => ({ id: this.#nextId++, ...shown(pair) }))];
  }

  add(): void {
    this.rows.push({ id: this.#nextId++, name: '', value: '', mixed: false });
  }

  commit(row: PairRow): void {
    if (!isChanged(row)) return;
    const before = row.saved;
    const saved = { name: row.name.trim(), value: row.value.trim() };
    Object.assign(row, saved, { saved: saved.name || saved.value ? saved : undefined, mixed: false });
    this.#send(before, row.saved);
  }

  commitAll(): void {
    for (const row of this.rows) this.commit(row);
  }

  remove(row: PairRow): void {
    this.rows = this.rows.filter(({ id }) => id !== row.id);
    this.#send(row.saved);
  }

  #isNamed(pair: Pair | undefined, name: string): boolean {
    return pair !== undefined && pairId(this.option, pair.name) === pairId(this.option, name);
  }

  /** Sends every line with one of these names, so that a name typed twice is objected to and not overwritten. */
  #send(...touched: (Pair | undefined)[]): void {
    const drop = touched.flatMap((pair) => (pair ? [pair.name] : []));
    const put = this.rows.flatMap(({ saved, mixed }) =>
      saved && !mixed && drop.some((name) => this.#isNamed(saved, name)) ? [{ ...saved }] : [],
    );
    if (drop.length > 0) this.edit({ [this.option]: { drop, put } });
  }
}
