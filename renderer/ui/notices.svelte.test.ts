import { afterEach, expect, it, vi } from 'vitest';
import { failureOf } from '../../electron/model/failure';
import { Notices } from './notices.svelte';

afterEach(() => vi.useRealTimers());

it('lets a toast pass, and keeps a repeated failure once until it is dismissed', () => {
  vi.useFakeTimers();
  const notices = new Notices();
  notices.fail(failureOf('once'));
  notices.fail(failureOf('twice'));
  notices.tell('older');
  notices.tell('newer');
  expect(notices.shown).toMatchObject([{ failure: { detail: 'twice' } }, { text: 'newer' }]);
  vi.runAllTimers();
  expect(notices.shown).toMatchObject([{ failure: { detail: 'twice' } }]);
  notices.dismiss(notices.shown[0]!.id);
  expect(notices.shown).toEqual([]);
});
