import { expect, test } from 'vitest';
import { editionFor } from './config';

const official = { version: '45.0.0', folder: '', executable: '', isFallback: false };
const fallback = { ...official, version: '33.2.1', isFallback: true };

test('a release refuses the fallback Electron', () => {
  expect(() => editionFor(fallback, true)).toThrow(/cannot be built on the fallback Electron 33.2.1/);
});

test('only a package on the fallback Electron is called a test build', () => {
  const names = ({ version, title, fileStem }: ReturnType<typeof editionFor>) => [version, title, fileStem];
  for (const name of names(editionFor(fallback, false))) expect(name).toContain('test');
  for (const name of names(editionFor(official, true))) expect(name).not.toContain('test');
});
