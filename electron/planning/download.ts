import { join } from 'node:path';
import { LocalNames } from '../disk/file-name';
import type { Destination } from '../model/account';
import { refusal } from '../model/failure';
import { isFolderMarker, type DownloadSpec } from '../model/job';
import { message } from '../model/messages';
import type { OptionSet } from '../model/options/schema';
import type { Dependencies } from '../operations/dependencies';
import { selectedObjects, type SelectedObject } from './selection';
import { objectTask, type PlannedTask, type PlanStep } from './step';

/** One task for each selected object, with a path that no other has. A folder with nothing to give gets a failed task. */
export async function* planDownload(
  dependencies: Dependencies,
  spec: DownloadSpec,
  destination: Destination,
): AsyncGenerator<PlanStep> {
  const { folder, ifExists = 'ask', customerKey, objects, folders = [], excludes } = spec;
  const options: OptionSet = { values: { ifExists } };
  const names = new LocalNames(await dependencies.disk.quickThread.call('namingRulesOf', folder));
  const taskOf = ({ object, name, failure }: SelectedObject): PlannedTask => {
    const below = failure || isFolderMarker(object) ? names.ofFolder(name).slice(0, -1) : names.ofFile(name);
    const path = dependencies.output ? '-' : join(folder, below);
    return { ...objectTask('download', { customerKey, ...object }, failure), path, options };
  };
  for (const prefix of [undefined, ...folders]) {
    const selection = prefix === undefined ? { objects } : { objects: [], folders: [prefix], excludes };
    let found = 0;
    for await (const { selected, ...leftOut } of selectedObjects(dependencies, destination, selection)) {
      found += selected.length + leftOut.excluded;
      yield { tasks: selected.map(taskOf), ...leftOut };
    }
    if (!prefix || found > 0) continue;
    const { failure } = refusal('NoSuchKey', message('download.emptyFolder', { prefix }));
    yield { tasks: [{ ...objectTask('download', { key: prefix }, failure), options }] };
  }
}
