import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { SANDBOX_SWITCHES } from '../../../build/electron/launch';
import { root } from '../../../build/setup/project.mjs';
import setUpElectron from '../../support/setup/electron';

/** Starts the app without Playwright, for a launch that opens no page. */
export async function spawnApp(
  args: string[],
  env: NodeJS.ProcessEnv,
  cwd?: string,
): Promise<ChildProcessWithoutNullStreams> {
  await setUpElectron();
  return spawn(process.env.HOIST_TEST_ELECTRON!, [root, ...SANDBOX_SWITCHES, '--disable-gpu', ...args], { env, cwd });
}

export async function runApp(
  args: string[],
  env: NodeJS.ProcessEnv,
  cwd?: string,
): Promise<{ status: number; stdout: string }> {
  const child = await spawnApp(args, env, cwd);
  let stdout = '';
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.resume();
  const [status] = await once(child, 'close');
  return { status, stdout };
}
