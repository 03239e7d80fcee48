import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** @import { SpawnOptions } from 'node:child_process' */

/**
 * Runs a program to its end and keeps what it printed.
 * @param {string} program
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 * @returns {Promise<{ status: number, stdout: string, output: string }>} `output` has both streams, in order.
 */
export async function capture(program, args, options) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  let stdout = '';
  let output = '';
  child.stdout?.setEncoding('utf8').on('data', (text) => {
    stdout += text;
    output += text;
  });
  child.stderr?.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  return { status: status ?? 1, stdout, output };
}

/**
 * Runs a program quietly. If it fails, the error carries what it printed.
 * @param {string} program
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 * @returns {Promise<string>} Its standard output.
 */
export async function execute(program, args, options) {
  const { status, stdout, output } = await capture(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with status ${status}:\n${output}`);
  return stdout;
}

/**
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 * @returns {Promise<string>}
 */
export function npm(args, options) {
  // Windows cannot spawn npm.cmd without a shell, so prefer the script that npm says it is running.
  const script = process.env.npm_execpath;
  return script?.endsWith('npm-cli.js')
    ? execute(process.execPath, [script, ...args], options)
    : execute('npm', args, options);
}
