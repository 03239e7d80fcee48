import { expect, it } from 'vitest';
import { contentTypeOf } from './content-type';

it.each([
  ['site/index.HTML', 'text/html'],
  ['a.b/photo.jpeg', 'image/jpeg'],
  ['font.woff2', 'font/woff2'],
  ['backup.tar.gz', 'application/gzip'],
  ['html', 'application/octet-stream'],
  ['site.html/README', 'application/octet-stream'],
  ['a.unheard-of', 'application/octet-stream'],
])('%s is %s', (name, type) => expect(contentTypeOf(name)).toBe(type));
