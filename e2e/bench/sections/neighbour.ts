// How Hoist shares a link. The link sets the time here, so each is run once.
import { MiB } from '../../support/files';
import type { Section } from '../plan';
import { median, printTable, type Row } from '../report';
import { withSink } from '../sink';
import { hoist, TOOL_TITLES, TOOLS } from '../tools';
import { describe, KiB, scaled, type Work } from '../works';

const SLOW_LINK = '--delay 40 --total 1';
const SLOW_WORKS: Work[] = [
  { files: 160, bytes: 256 * KiB },
  { files: 20, bytes: 2 * MiB },
];
const LIMITED_WORKS: { work: Work; bytesPerSecond: number }[] = [
  { work: { files: 1, bytes: 200 * MiB }, bytesPerSecond: 20 * MiB },
  { work: { files: 320, bytes: 64 * KiB }, bytesPerSecond: 2 * MiB },
];

export const slowLink: Section = async ({ tools, scale }) => {
  const rows: Row[] = [];
  for (const work of SLOW_WORKS.map((each) => scaled(each, scale))) {
    for (const name of tools.filter((tool) => tool === 'hoist' || tool === 'rclone-tuned')) {
      await withSink(SLOW_LINK, async (sink) => {
        const { seconds } = await TOOLS[name](work, sink);
        const { atOnce, mostAtOnce, cutOff, storedAtMs } = await sink.check(work);
        const doneBy = (share: number): number => storedAtMs.filter((at) => at <= share * storedAtMs.at(-1)!).length;
        rows.push({
          Work: describe(work),
          Tool: TOOL_TITLES[name],
          Seconds: seconds.toFixed(1),
          'Connections, most': mostAtOnce,
          // The last quarter is left out: there the files run out.
          'Connections, settled': median(atOnce.slice(atOnce.length / 2, Math.ceil((atOnce.length * 3) / 4))),
          'Requests given up': cutOff,
          'Files done at ¼, ½, ¾ of the time': [0.25, 0.5, 0.75].map(doneBy).join(', '),
        });
      });
    }
  }
  printTable(`Sink: \`${SLOW_LINK}\`, one run each.`, rows);
};

export const limitRate: Section = async ({ scale }) => {
  const rows: Row[] = [];
  for (const { work: full, bytesPerSecond } of LIMITED_WORKS) {
    const work = scaled(full, scale);
    await withSink('', async (sink) => {
      await hoist('--limit-rate', String(bytesPerSecond))(work, sink);
      const { bytes, storedAtMs } = await sink.check(work);
      const measured = bytes / (storedAtMs.at(-1)! / 1000);
      rows.push({
        Work: describe(work),
        'Limit, MiB/s': bytesPerSecond / MiB,
        'Measured, MiB/s': (measured / MiB).toFixed(2),
        Error: `${((measured / bytesPerSecond - 1) * 100).toFixed(1)}%`,
      });
    });
  }
  printTable('Measured at the sink, from the first request to the last object; one run each.', rows);
};
