import { parseArgs } from 'node:util';
import { startGateway } from '../support/gateway';
import { runChaos, type Figures } from './chaos';
import { TARGETS } from './stage';

/** `npm run chaos -- [--seed TEXT] [--kills PER_STORE]`. Returns the exit status. */
export async function runLongChaos(args: string[], prepare: () => Promise<unknown>): Promise<number> {
  const { values } = parseArgs({
    args,
    options: { seed: { type: 'string', default: 'long' }, kills: { type: 'string', default: '100' } },
  });
  if (!/^[1-9]\d*$/.test(values.kills)) throw new Error('--kills takes a whole number above 0.');
  await prepare();
  const gateway = process.env.S3_TEST_ENDPOINT ? undefined : await startGateway();
  Object.assign(process.env, gateway?.env);
  const results: Record<string, Figures> = {};
  try {
    for (const target of TARGETS) {
      console.log(`${target}: ${values.kills} kills, seed "${values.seed}"`);
      results[target] = await runChaos(target, values.seed, Number(values.kills));
    }
  } finally {
    await gateway?.stop();
  }
  console.table(results);
  return Object.values(results).some(({ duplicates }) => duplicates > 0) ? 1 : 0;
}
