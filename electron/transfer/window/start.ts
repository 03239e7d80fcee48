import type { Destination } from '../../model/account';
import type { QueueStore, RowRecord, RowTarget } from '../../store/queue';
import type { Services } from '../services';
import type { Planner } from './planner';

const RECENT_DESTINATIONS = 8;

function isSame(a: Destination | undefined, b: Destination): boolean {
  return a?.accountId === b.accountId && a.bucket === b.bucket && a.prefix === b.prefix;
}

/** Queues the rows that have no problem, fixing their destination, key and options. Returns how many. */
export function startRows({ store }: Services, queue: QueueStore, planner: Planner, rows: RowRecord[]): number {
  const destinationIds = new Map<Destination, number>();
  const targets = rows.flatMap((row): RowTarget[] => {
    const { destination, account, options } = planner.plan(row);
    if (!destination || !account || planner.problems(row).length > 0) return [];
    const destinationId = destinationIds.get(destination) ?? store.shared.destinationId(destination);
    destinationIds.set(destination, destinationId);
    return [
      {
        id: row.id,
        key: planner.keyOf(row),
        destinationId,
        optionSetId: store.shared.optionSetId(options),
        state: 'queued',
      },
    ];
  });
  store.database.transaction(() => targets.forEach((target) => queue.retarget(target)));

  const latest = [...destinationIds.keys()].at(-1);
  const recent = store.settings.get().recentDestinations;
  if (latest && !isSame(recent[0], latest)) {
    const others = recent.filter((destination) => !isSame(destination, latest));
    store.settings.update({ recentDestinations: [latest, ...others].slice(0, RECENT_DESTINATIONS) });
  }
  return targets.length;
}
