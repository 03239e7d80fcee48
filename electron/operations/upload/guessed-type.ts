import type { Account } from '../../model/account';
import { contentTypeOf, takesCharset } from '../../model/options/content-type';
import type { UploadOptions } from '../../model/options/schema';
import type { Snapshot } from '../../disk/digest';

/** The content type of a file for which none was chosen. */
export interface GuessedType {
  /** By the last extension alone. An object stored with this type is not sent again for a better one. */
  plain: string;
  /** Without the suffix of the content encoding. */
  decoded: string;
  takesCharset: boolean;
}

/** Undefined if a type was chosen. */
export function guessType(
  { keys }: Account,
  { contentType, contentEncoding }: UploadOptions,
  key: string,
): GuessedType | undefined {
  if (contentType) return undefined;
  const plain = contentTypeOf(key);
  // A signed URL may cover the type without showing it, and its maker most likely signed the plain one.
  if (keys.kind === 'pass' && keys.terms.type === 'put-url') return { plain, decoded: plain, takesCharset: false };
  const decoded = contentEncoding ? contentTypeOf(key, contentEncoding) : plain;
  return { plain, decoded, takesCharset: takesCharset(decoded, contentEncoding) };
}

const typedOptions = new WeakMap<UploadOptions, Map<string, UploadOptions>>();

/** Files of one type get the same object, so that its headers are worked out once. */
export function withGuessedType(
  options: UploadOptions,
  type: GuessedType | undefined,
  { isUtf8 }: Pick<Snapshot, 'isUtf8'>,
): UploadOptions {
  if (!type) return options;
  const contentType = isUtf8 ? `${type.decoded}; charset=utf-8` : type.decoded;
  let byType = typedOptions.get(options);
  if (!byType) typedOptions.set(options, (byType = new Map()));
  let typed = byType.get(contentType);
  if (!typed) byType.set(contentType, (typed = { ...options, contentType }));
  return typed;
}
