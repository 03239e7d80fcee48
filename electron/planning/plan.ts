import { mayShareKeys } from '../disk/roots';
import type { Destination } from '../model/account';
import type { JobSpec, Selection } from '../model/job';
import type { Dependencies } from '../operations/dependencies';
import type { Job } from '../store/jobs';
import { planCopy, planUndelete, planUpdate } from './copy';
import { planDownload } from './download';
import { planRenaming } from './rename';
import { planRestore } from './restore';
import { selectedObjects } from './selection';
import { objectTask, type PlanningHost, type PlanStep } from './step';
import { planSync } from './sync/plan';
import { planUpload } from './upload';

async function* planDelete(
  dependencies: Dependencies,
  spec: Selection,
  destination: Destination,
): AsyncGenerator<PlanStep> {
  for await (const { selected, ...leftOut } of selectedObjects(dependencies, destination, spec))
    yield { tasks: selected.map(({ object, failure }) => objectTask('delete', object, failure)), ...leftOut };
}

/** The tasks that a job comes to. Planning changes no file and no object. */
export function plan(dependencies: Dependencies, job: Job, host: PlanningHost): AsyncIterable<PlanStep> {
  const { spec } = job;
  const destination = () => dependencies.local.shared.destination(job.destinationId ?? 0);
  switch (spec.kind) {
    case 'upload':
      return planUpload(dependencies, spec, { rename: planRenaming(dependencies, Object.assign(job, { spec })) });
    case 'sync':
      return planSync(dependencies, spec, job.destinationId ?? 0, host);
    case 'download':
      return planDownload(dependencies, spec, destination());
    case 'copy':
    case 'move':
      return planCopy(dependencies, spec, destination());
    case 'update':
      return planUpdate(dependencies, spec, destination());
    case 'undelete':
      return planUndelete(dependencies, spec, destination());
    case 'restore':
      return planRestore(dependencies, spec, destination());
    case 'delete':
      return planDelete(dependencies, spec, destination());
  }
}

/** Whether a later task of the job could have the key of an earlier one, so that none may start until all are known. */
export function mustPlanBeforeStart(spec: JobSpec): boolean {
  return spec.kind === 'upload' && mayShareKeys(spec.roots);
}
