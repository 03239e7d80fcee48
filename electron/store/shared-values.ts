import type { Destination } from '../model/account';
import type { OptionSet } from '../model/options/schema';
import type { Database } from './database';

/**
 * Option sets and destinations, stored once each however many rows use them.
 * Ids are cached, so ask for a new one outside any transaction that could be rolled back.
 */
export class SharedValues {
  private readonly optionSets = new Map<number, OptionSet>();
  private readonly optionSetIds = new WeakMap<OptionSet, number>();
  private readonly destinations = new Map<number, Destination>();

  constructor(private readonly database: Database) {}

  optionSetId(set: OptionSet): number {
    const known = this.optionSetIds.get(set);
    if (known !== undefined) return known;
    const { id } = this.one<{ id: number }>(
      'INSERT INTO option_sets (option_set) VALUES (?) ON CONFLICT DO UPDATE SET option_set = option_set RETURNING id',
      JSON.stringify(set),
    );
    this.optionSetIds.set(set, id);
    return id;
  }

  optionSet(id: number): OptionSet {
    let set = this.optionSets.get(id);
    if (!set) {
      const { json } = this.one<{ json: string }>('SELECT option_set AS json FROM option_sets WHERE id = ?', id);
      this.optionSets.set(id, (set = JSON.parse(json) as OptionSet));
    }
    return set;
  }

  destinationId({ accountId, bucket, prefix }: Destination): number {
    return this.one<{ id: number }>(
      `INSERT INTO destinations (account_id, bucket, prefix) VALUES (?, ?, ?)
       ON CONFLICT DO UPDATE SET prefix = prefix RETURNING id`,
      accountId,
      bucket,
      prefix,
    ).id;
  }

  destination(id: number): Destination {
    let destination = this.destinations.get(id);
    if (!destination) {
      const sql = 'SELECT account_id AS accountId, bucket, prefix FROM destinations WHERE id = ?';
      this.destinations.set(id, (destination = { ...this.one<Destination>(sql, id) }));
    }
    return destination;
  }

  private one<Row>(sql: string, ...params: (string | number)[]): Row {
    const [row] = this.database.all<Row>(sql, ...params);
    if (!row) throw new Error(`No record ${params.join()}`);
    return row;
  }
}
