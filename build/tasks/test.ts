import { parseArgs } from 'node:util';
import { isHoistInstalled } from '../../e2e/package/dpkg';
import setUpGateway from '../../e2e/support/setup/gateway';
import { findElectron } from '../electron/runtime';
import { isRootOnDebian, missingPackages } from '../setup/system-packages.mjs';
import { findTests, needsOf, type Need } from '../test/needs';
import { checkSource, runPlaywright, runVitest, type StageResult, type Tally } from '../test/stages';
import { buildTargets } from './build';

/** Why each need cannot be met on this machine. Empty where it can. */
function findObstacles(): Record<Need, string> {
  return {
    ceph: process.env.S3_TEST_ENDPOINT ? '' : missingPackages('ceph').join(', '),
    desktop: [...missingPackages('libraries'), ...missingPackages('desktop')].join(', '),
    proxy: missingPackages('proxy').join(', '),
    installer: isRootOnDebian() && !isHoistInstalled() ? '' : 'root on a Debian system where Hoist is not installed',
  };
}

function summarize(results: StageResult[], leftOut: string[], allowSkips: boolean): number {
  const total = (kind: keyof Tally): number => results.reduce((sum, result) => sum + result[kind], 0);
  console.log('\n=== Summary');
  for (const { name, failed, seconds } of results) {
    console.log(`${(failed ? 'FAILED' : 'ok').padEnd(8)}${name.padEnd(32)}${seconds.toFixed(0).padStart(4)} s`);
  }
  for (const line of leftOut) console.log(`skipped ${line}`);
  const skipped = total('skipped') + leftOut.length;
  const failed = total('failed') + (allowSkips ? 0 : skipped);
  if (skipped > 0 && !allowSkips) console.log('This run allows no skip: each counts as a failure.');
  console.log(`${total('passed')} passed, ${failed} failed${skipped > 0 && allowSkips ? `, ${skipped} skipped` : ''}`);
  return failed > 0 ? 1 : 0;
}

/** Sets up, then runs lint, types and every test that this machine can, or only those whose path holds a given word. */
export async function run(args: string[], systemReady: Promise<void>): Promise<number> {
  const options = { 'no-skips': { type: 'boolean' } } as const;
  const { values, positionals: words } = parseArgs({ args, options, allowPositionals: true });
  const chosen = (file: string): boolean => words.length === 0 || words.some((word) => file.includes(word));
  const [tests = [], specs = []] = [findTests('.test.ts'), findTests('.spec.ts')].map((all) => all.filter(chosen));
  if (tests.length + specs.length === 0) throw new Error(`No test file has ${words.join(' or ')} in its path.`);

  // Downloads and installs mostly wait, so the checks that need neither run meanwhile.
  const sourceChecks = words.length === 0 ? checkSource() : Promise.resolve([]);
  const [electron] = await Promise.all([findElectron(), buildTargets(), systemReady]);
  process.env.HOIST_TEST_ELECTRON = electron.executable;

  const obstacles = findObstacles();
  const leftOut: string[] = [];
  const runPossible = async (runner: typeof runVitest, name: string, files: string[]): Promise<StageResult[]> => {
    const possible = files.filter((file) => {
      const lacking = [...needsOf(file)].map((need) => obstacles[need]).filter(Boolean);
      if (lacking.length > 0) leftOut.push(`${file}: needs ${lacking.join(', ')}`);
      return lacking.length === 0;
    });
    return possible.length > 0 ? [await runner(name, possible)] : [];
  };

  const stopGateway = await setUpGateway();
  // Ceph's daemons leave the terminal's process group, so Ctrl+C does not reach them.
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void Promise.resolve(stopGateway?.()).finally(() => process.exit(130)));
  }
  const results = await Promise.all([
    sourceChecks,
    sourceChecks.then(() => runPossible(runVitest, 'Unit and command tests', tests)),
    runPossible(runPlaywright, 'Window and package tests', specs),
  ]).finally(stopGateway);
  return summarize(results.flat(), leftOut, !values['no-skips']);
}
