import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../e2e/support/files';
import { Log } from './log';

function freshLog() {
  const log = new Log();
  log.keepIn(tempFolder());
  return log;
}

test('rotates, and keeps three old files', () => {
  const log = freshLog();
  for (let line = 0; line < 30; line++) log.info('x'.repeat(500_000));
  expect(readdirSync(dirname(log.file))).toEqual(['hoist.log', 'hoist.log.1', 'hoist.log.2', 'hoist.log.3']);
});

test('masks secrets that an error quotes, and a name cannot forge a line', () => {
  const log = freshLog();
  log.error('Failed', {
    key: 'a\n{"level":"forged"}',
    detail: 'GET /k?X-Amz-Security-Token=SECRET1&X-Amz-Signature=SECRET2&part=1 via http://me:SECRET3@proxy:8080',
    password: 'SECRET4',
  });
  const text = readFileSync(log.file, 'utf8');
  expect(text).not.toContain('SECRET');
  expect(JSON.parse(text)).toMatchObject({ level: 'error', detail: expect.stringContaining('&part=1 via http://me:') });
});
