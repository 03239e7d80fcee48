import { runBenchmark } from '../../e2e/bench/main';
import { buildTargets } from './build';

export function run(args: string[], systemReady: Promise<void>): Promise<number> {
  return runBenchmark(args, () => Promise.all([buildTargets(), systemReady]));
}
