import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** One folder holds every temporary file of a run, so that a killed worker leaves nothing behind. */
export default function setUp(): () => void {
  const scratch = mkdtempSync(join(tmpdir(), 'hoist-'));
  process.env.HOIST_TEST_SCRATCH = scratch;
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
}
