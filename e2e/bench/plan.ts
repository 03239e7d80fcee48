import { MiB } from '../support/files';
import type { Run, Target, Tool, ToolName } from './tools';
import { describe, folderOf, GiB, KiB, type Work } from './works';

export const WORKS = {
  large: { work: { files: 1, bytes: 2 * GiB }, sink: '' },
  small: { work: { files: 10_000, bytes: 4 * KiB }, sink: '' },
  'small-far': { work: { files: 2000, bytes: 4 * KiB }, sink: '--delay 40' },
  'large-far': { work: { files: 1, bytes: 512 * MiB }, sink: '--delay 40 --per-connection 8' },
} satisfies Record<string, { work: Work; sink: string }>;
export type WorkName = keyof typeof WORKS;

export interface Plan {
  runs: number;
  scale: number;
  works: WorkName[];
  tools: ToolName[];
}

export type Section = (plan: Plan) => Promise<void>;

/** Takes turns, starting each round with another tool, so that a change in the machine's load falls on all alike. */
export async function interleave<Name extends string>(
  tools: [Name, Tool][],
  work: Work,
  target: Target,
  rounds: number,
): Promise<Record<Name, Run[]>> {
  folderOf(work);
  const runs = Object.fromEntries(tools.map(([name]): [Name, Run[]] => [name, []])) as Record<Name, Run[]>;
  for (let round = 0; round < rounds; round++) {
    const first = round % tools.length;
    for (const [name, tool] of [...tools.slice(first), ...tools.slice(0, first)]) {
      const run = await tool(work, target);
      await target.check(work);
      runs[name].push(run);
      console.error(`${describe(work)}: ${name} ${run.seconds.toFixed(2)} s, ${(run.peakBytes / MiB).toFixed(0)} MiB`);
    }
  }
  return runs;
}
