import type { Destination } from '../model/account';
import { providerFor } from '../model/accounts/provider-for';
import { mayBeArchived } from '../model/archive';
import type { ArchivedObject, RestoreSpec } from '../model/job';
import { message } from '../model/messages';
import type { Dependencies } from '../operations/dependencies';
import { selectedObjects } from './selection';
import { objectTask, type PlannedTask, type PlanStep } from './step';

/** A task for each named object, and for each object in the folders whose class can be archived. */
export async function* planRestore(
  dependencies: Dependencies,
  { tier, days, ...selection }: RestoreSpec,
  destination: Destination,
): AsyncGenerator<PlanStep> {
  const account = dependencies.accounts.get(destination.accountId);
  let isEmpty = true;
  for await (const { selected, ...leftOut } of selectedObjects(dependencies, destination, selection)) {
    const tasks = selected
      .filter(({ storageClass }) => !account || mayBeArchived(providerFor(account), storageClass))
      .map(({ object: { key, versionId, size = 0 }, storageClass, failure }): PlannedTask => {
        const source: ArchivedObject = { key, versionId, storageClass, tier, days };
        return { ...objectTask('restore', source, failure), size };
      });
    isEmpty &&= tasks.length === 0;
    yield { tasks, ...leftOut };
  }
  if (isEmpty) yield { tasks: [], notes: [message('restore.noneArchived')] };
}
