import mime from 'mime';

const UNKNOWN = 'application/octet-stream';

/** By the name's extension, from a bundled table, so that every system gives the same answer. */
export function contentTypeOf(name: string): string {
  const dot = name.lastIndexOf('.');
  if (dot <= name.lastIndexOf('/')) return UNKNOWN;
  return mime.getType(name.slice(dot + 1)) ?? UNKNOWN;
}
