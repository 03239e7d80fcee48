// Each passing fault meets each kind of request once. One run per store carries them all, a file for each.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { seededBytes } from '../support/files';
import { flipBit, PASSING_FAULTS } from './faults';
import { expectStatus, pathsOf } from './fixtures';
import { SMALL_PARTS, Stage, TARGETS } from './stage';

// Where a multipart file takes over 5 MiB, it meets only the faults whose outcome depends on the store.
const STORE_DEPENDENT = { initiate: [], part: ['early-refusal'], complete: ['error-inside-200', 'landed-reset'] };

function casesFor(target) {
  const every = Object.entries(PASSING_FAULTS);
  const damage = ['damaged-body', flipBit];
  const hasSmallParts = SMALL_PARTS.includes(target);
  const faults = (operation) => every.filter(([name]) => hasSmallParts || STORE_DEPENDENT[operation].includes(name));
  return Object.entries({
    put: [...every, damage],
    initiate: faults('initiate'),
    part: [...faults('part'), damage],
    complete: faults('complete'),
  }).flatMap(([operation, list]) => list.map(([name, fault]) => ({ key: `${operation}.${name}`, operation, fault })));
}

describe.concurrent.each(TARGETS)('%s', (target) => {
  const cases = casesFor(target);
  const files = {};
  let stage;
  let run;

  beforeAll(async () => {
    stage = await Stage.start(target);
    for (const { key, operation, fault } of cases) {
      files[key] = operation === 'put' ? seededBytes(50_000, key) : stage.bytesOf(2, key);
      stage.proxy.inject({ key, operation, ...(operation === 'part' && { partNumber: 1 }) }, fault);
    }
    run = await stage.upload(pathsOf(files), ['--retry-for', '600']);
  });
  afterAll(() => stage.close());

  test('every fault was met, and the run succeeds', () => {
    expect(stage.proxy.unspent).toEqual([]);
    expectStatus(run, 0);
  });

  test.each(cases)('$key is stored once, as reported', async ({ key, operation }) => {
    expect(run.of(key), JSON.stringify(run.of(key))).toMatchObject({ status: 'uploaded' });
    expect(run.of(key).versionId).toBe(await stage.assertObject(key, files[key]));
    if (operation === 'complete') expect(stage.proxy.calls({ key, operation: 'part' })).toHaveLength(2);
  });
});
