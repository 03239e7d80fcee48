import { performance } from 'node:perf_hooks';

/** The average forgets in about this time, so that one short wait does not read as spare time. */
const MEMORY_MS = 150;

/** The share of recent time in which this thread was working. Electron does not measure it, so there it is always 0. */
export class EventLoopLoad {
  private last = performance.eventLoopUtilization();
  private average = this.last.utilization;

  read(): number {
    const { idle, active, utilization } = performance.eventLoopUtilization(this.last);
    this.last = performance.eventLoopUtilization();
    if (idle + active > 0) this.average += (utilization - this.average) * (1 - Math.exp(-(idle + active) / MEMORY_MS));
    return this.average;
  }
}
