import { join } from 'node:path';
import { expect, test as base } from 'vitest';
import { fileTree } from '../support/files';
import { Stage, type Files, type Run } from './stage';

/** `open` starts a stage that closes when the test ends. */
export const test = base.extend<{ open: typeof Stage.start }>({
  open: async ({ onTestFinished }, use) => {
    await use(async (...parameters) => {
      const stage = await Stage.start(...parameters);
      onTestFinished(() => stage.close());
      return stage;
    });
  },
});

/** Writes the files and gives their paths. Uploaded to a bucket's root, each has its name as its key. */
export function pathsOf(files: Files): string[] {
  const folder = fileTree(files);
  return Object.keys(files).map((name) => join(folder, name));
}

export function statuses({ lines }: Run): Record<string, string> {
  return Object.fromEntries(lines.map(({ key, status }) => [key, status]));
}

export function manyFiles(count: number): Files {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [`file-${n}`, `text ${n}`]));
}

/** Shows what the command said when its exit status is not the expected one. */
export function expectStatus(run: Run, status: number): void {
  expect(run.status, run.stderr + run.stdout).toBe(status);
}
