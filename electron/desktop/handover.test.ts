import { mkdtempSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { leavePaths, takePaths } from './handover';

function newHome() {
  const home = mkdtempSync(join(tmpdir(), 'hoist-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  return home;
}

test('paths are taken once, whatever they contain', () => {
  const home = newHome();
  leavePaths(home, ['/a\nb', '/照片']);
  leavePaths(home, []);
  expect(takePaths(home)).toEqual(['/a\nb', '/照片']);
  expect(takePaths(home)).toEqual([]);
});

test('paths left long ago are not queued out of the blue', () => {
  const home = newHome();
  leavePaths(home, ['/old']);
  const folder = join(home, 'handover');
  utimesSync(join(folder, readdirSync(folder)[0]), 1, 1);
  expect(takePaths(home)).toEqual([]);
  expect(readdirSync(folder)).toEqual([]);
});
