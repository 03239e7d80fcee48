import { runLongChaos } from '../../e2e/faults/long-run';
import { buildTargets } from './build';

export function run(args: string[], systemReady: Promise<void>): Promise<number> {
  return runLongChaos(args, () => Promise.all([buildTargets(['cli']), systemReady]));
}
