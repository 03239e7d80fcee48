import { execFileSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { runHoist } from '../support/command';

let script: string;
beforeAll(async () => {
  script = (await runHoist(['completion', 'bash'])).stdout;
});

/** What bash offers at the end of these words, through the function that the script registered. */
function offered(...words: string[]): string[] {
  const complete = `COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); $(complete -p hoist | sed 's/.*-F //; s/ .*//')`;
  const program = `${script}\n${complete}\necho "\${COMPREPLY[@]}"`;
  return execFileSync('bash', ['-c', program, 'bash', 'hoist', ...words], { encoding: 'utf8' })
    .split(/\s+/)
    .filter(Boolean);
}

test('bash completes subcommands, flags and their values', () => {
  expect(offered('up')).toEqual(['upload']);
  expect(offered('accounts', 'im')).toEqual(['import']);
  expect(offered('completion', '')).toEqual(['bash', 'zsh', 'fish', 'powershell']);
  expect(offered('upload', 'a file', '--dry')).toEqual(['--dry-run']);
  expect(offered('upload', '--provider', 'obs')).toEqual(['obs', 'obs-s3']);
  expect(offered('upload', '--provider', '=', 'os')).toEqual(['oss']);
  expect(offered('upload', '--provider', 'oss', '--json', '--storage')).toEqual(['--storage-class']);
});

test('bash leaves paths and free values to its own file completion', () => {
  expect(offered('upload', '')).toEqual([]);
  expect(offered('upload', '--endpoint', '')).toEqual([]);
  expect(script).toContain('complete -o default');
});

test('an unknown shell is bad usage, and the known ones are named', async () => {
  const { status, stderr } = await runHoist(['completion', 'tcsh']);
  expect(status).toBe(2);
  expect(stderr).toContain('bash, zsh, fish, powershell');
});
