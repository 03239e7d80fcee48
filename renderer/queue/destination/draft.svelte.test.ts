import { beforeEach, expect, it, vi } from 'vitest';
import type { Account } from '../../../electron/model/account';
import { DEFAULT_SETTINGS } from '../../../electron/model/settings';
import { app } from '../../app.svelte';
import { DestinationDraft } from './draft.svelte';

const work: Account = { id: 'work', name: 'Work', provider: 'aws', region: 'eu-west-1', keys: { kind: 'anonymous' } };
const site = { accountId: 'work', bucket: 'site', prefix: 'docs/' };
let draft: DestinationDraft;

beforeEach(() => {
  app.accounts = [work];
  app.settings = { ...DEFAULT_SETTINGS, destination: site };
  vi.spyOn(app, 'updateSettings').mockImplementation(async (patch) => {
    app.settings = { ...app.settings, ...patch };
  });
  draft = new DestinationDraft();
  draft.follow(site);
});

it.each([
  ['site', ' /2025/photos', { bucket: 'site', prefix: '2025/photos/' }],
  [' media ', '/', { bucket: 'media', prefix: '' }],
  ['S3://media/raw/day 1', 'docs/', { bucket: 'media', prefix: 'raw/day 1/' }],
])('understands %j and %j', async (bucket, folder, expected) => {
  Object.assign(draft, { bucket, folder });
  await draft.commit();
  expect(app.settings.destination).toEqual({ accountId: 'work', ...expected });
});

it('sends nothing to the old bucket while the bar shows a bad name', async () => {
  draft.bucket = 'not a bucket';
  await draft.commit();
  draft.follow(app.settings.destination);
  expect(app.settings.destination).toBeNull();
  expect([draft.bucket, draft.problem?.id]).toEqual(['not a bucket', expect.stringContaining('provider.bucket')]);
});

it('complains of a missing bucket only once an upload is asked for', async () => {
  await draft.chooseAccount(work);
  expect([app.settings.destination, draft.problem]).toEqual([null, undefined]);
  draft.showProblem();
  expect(draft.problem?.id).toBe('provider.bucket.empty');
});

it('keeps what is being typed when another setting changes', () => {
  draft.folder = 'half typ';
  draft.follow({ ...site });
  expect(draft.folder).toBe('half typ');
});

it('starts in the folder that a signed form allows', async () => {
  const key = { match: 'prefix', value: 'inbox/anna-' } as const;
  await draft.chooseAccount({
    ...work,
    keys: { kind: 'pass', terms: { type: 'form', bucket: 'X', key, conditions: [] } },
  });
  expect(app.settings.destination).toEqual({ accountId: 'work', bucket: 'X', prefix: 'inbox/' });
});
