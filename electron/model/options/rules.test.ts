import { expect, it } from 'vitest';
import { compileExcludes, compileGlob, compileRules } from './rules';

it.each([
  ['*.html', ['a.html', 'site/deep/A.HTML', '.hidden/a.html', 'a/.html'], ['a.html5', 'a.htm', 'site.html/a.png']],
  ['*.{js,css}', ['a/b.js', 'c.css'], ['a.json']],
  ['assets/**', ['site/assets/a/b.png'], ['site/my-assets/b.png']],
  ['/build/', ['app/build/a.js'], ['app/builder/a.js']],
  ['img/*.png', ['site/img/a.png'], ['site/img/old/a.png']],
  ['copy (1)*', ['a/copy (1).txt'], ['a/copy 1.txt']],
  ['c++*', ['c++.md'], ['cc.md']],
  ['!*', ['!readme'], ['readme']],
  ['[!a]*.txt', ['b.txt'], ['a.txt']],
  [' ', [], ['a', ' ']],
])('%s', (glob, hits, misses) => {
  expect([...hits, ...misses].filter(compileGlob(glob))).toEqual(hits);
});

it('excludes by name or pattern at any depth, with all that is inside', () => {
  const hits = ['.DS_Store', 'a/b/.ds_store', 'a/.git', 'a/.git/HEAD', 'a/x.tmp', 'a/x.tmp/y', 'a/docs/old/b'];
  const misses = ['a/.DS_Store.txt', 'a/.github/x', 'a/x.tmpl', 'a/old/b'];
  expect([...hits, ...misses].filter(compileExcludes(['.DS_Store', '.git/', '*.tmp', 'docs/old', '']))).toEqual(hits);
});

it('lays later rules over earlier ones, for their account only', () => {
  const presets = [
    { name: 'Cached', options: { acl: 'public-read', cacheControl: 'max-age=3600' } },
    { name: 'Fresh', options: { cacheControl: 'no-cache' } },
  ];
  const rules = [
    { glob: '*', preset: 'Cached', accountId: 'web' },
    { glob: '*.html', preset: 'Fresh' },
  ];
  const optionsFor = compileRules(rules, presets, 'web');
  expect(optionsFor('site/index.html')).toEqual({
    values: { acl: 'public-read', cacheControl: 'no-cache' },
    origins: {
      acl: { kind: 'rule', glob: '*', preset: 'Cached' },
      cacheControl: { kind: 'rule', glob: '*.html', preset: 'Fresh' },
    },
  });
  expect(optionsFor('a.png')).toBe(optionsFor('b/c.js'));
  expect(compileRules(rules, presets, 'backup')('a.png')).toEqual({ values: {} });
});
