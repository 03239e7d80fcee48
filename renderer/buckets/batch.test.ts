import { expect, test, vi } from 'vitest';
import type { Failure } from '../../electron/model/failure';
import { runBatch } from './batch';

const items = Array.from({ length: 200 }, (_, index) => ({ key: String(index) }));

function refusing(key: string, kind: Failure['kind'], code: string) {
  const failure: Failure = { kind, code, message: { id: 'failure.unexpected' } };
  return vi.fn(async (step: typeof items) =>
    step.flatMap((item, index) => (item.key === key ? [{ index, key, failure }] : [])),
  );
}

test('one denied object does not stop the others', async () => {
  const { done, refused } = await runBatch(items, refusing('70', 'account', 'AccessDenied'), () => true);
  expect(refused).toMatchObject([{ index: 70, key: '70' }]);
  expect(done).toEqual(items.filter(({ key }) => key !== '70'));
});

test('once the store is out of reach, the rest are refused unasked', async () => {
  const act = refusing('70', 'offline', 'DnsFailure');
  const { done, refused } = await runBatch(items, act, () => true);
  expect([act.mock.calls.length, done.length, refused.length]).toEqual([2, 127, 73]);
});

test('cancelling sends no further step', async () => {
  const act = vi.fn(async () => []);
  expect((await runBatch(items, act, (tried) => tried === 0)).done).toHaveLength(64);
  expect(act).toHaveBeenCalledOnce();
});
