import { expect, it } from 'vitest';
import { failureOf } from '../../electron/model/failure';
import { say } from '../../electron/model/messages';
import type { QueueRow } from '../../electron/model/queue';
import { optionBadges } from './option-badges';
import { rowStatus } from './row-status';

const failure = { ...failureOf(''), code: 'AccessDenied', requestId: 'tx42' };
const reason = say(failure.message);
const statusOf = (row: object, held?: boolean) =>
  rowStatus({ size: 1000, sentBytes: 0, problems: [], warnings: [], ...row } as unknown as QueueRow, held);

it('gives progress, speed and time left for a file on its way', () => {
  const activity = { phase: 'sending', bytesPerSecond: 38e6, secondsLeft: 120 };
  expect(statusOf({ state: 'queued', sentBytes: 410, activity })).toMatchObject({
    progress: 0.41,
    detail: '38 MB/s · 2 min left',
  });
  expect(statusOf({ state: 'queued', size: 0, activity }).progress).toBe(0);
});

it('never leaves a fully sent file at 100%, or a held one merely waiting', () => {
  const activity = { phase: 'finishing', bytesPerSecond: 0 };
  expect(statusOf({ state: 'queued', sentBytes: 1000, activity }).label).toBe('Checking');
  expect(statusOf({ state: 'queued' }, true).label).toBe('On hold');
});

it('gives the reason for a retry, and when it comes', () => {
  const activity = { phase: 'retrying', retry: { reason: failure, at: Date.now() + 600_000 } };
  expect(statusOf({ state: 'queued', activity }).detail).toBe(`Next try in 10 min · ${reason}`);
});

it('names the checks that held, and says so if none did', () => {
  const done = (verified: string[]) => statusOf({ state: 'uploaded', receipt: { verified } }).detail;
  expect([done(['content-md5', 'crc64']), done([])]).toEqual(['MD5 + CRC-64', 'not checked']);
});

it('sets a warning, a problem and a failure apart by words', () => {
  expect(statusOf({ state: 'uploaded', warnings: [failure.message] }).label).toBe('Done, with a warning');
  const problems = [{ field: 'tags', message: failure.message }];
  expect(statusOf({ state: 'ready', problems })).toMatchObject({ label: 'Cannot start', detail: `Tags: ${reason}` });
  expect(statusOf({ state: 'failed', failure }).detail).toBe(`${reason} · AccessDenied · tx42`);
});

it('gives a badge only to options that set a file apart', () => {
  expect(optionBadges({ contentType: 'text/html', method: 'put', tags: [] }, false)).toEqual([]);
  expect(optionBadges({ acl: 'public-read', storageClass: 'STANDARD_IA', sse: 'aws:kms' }, true)).toEqual([
    'IA',
    'KMS',
  ]);
});
