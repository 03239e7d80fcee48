// Links to stored objects, as text to paste.
import * as v from 'valibot';
import { DestinationSchema, type Destination } from './account';
import { message, type Message } from './messages';
import type { Validity } from './objects';
import { contentTypeOf } from './options/content-type';
import { percentDecode, percentEncode } from './providers/encoding';
import { isFinished, type TaskState } from './queue';
import { MAX_SHARE_SECONDS } from './sharing';

export const LINK_FORMATS = ['url', 'markdown', 'html'] as const;
export type LinkFormat = (typeof LINK_FORMATS)[number];

export const LinkSecondsSchema = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_SHARE_SECONDS));

/** The address at which a person's own domain or CDN serves a bucket or a folder. */
export const LinkBaseSchema = v.object({ ...DestinationSchema.entries, url: v.string() });
export type LinkBase = v.InferOutput<typeof LinkBaseSchema>;

export const LinkStyleSchema = v.object({
  format: v.picklist(LINK_FORMATS),
  /** `if-private` signs only if the unsigned link does not open without keys. */
  signs: v.picklist(['never', 'if-private', 'always']),
});
export type LinkStyle = v.InferOutput<typeof LinkStyleSchema>;

/** Where the clipboard goes in one keystroke, and what comes back. */
export const QuickDestinationSchema = v.object({
  ...DestinationSchema.entries,
  ...LinkStyleSchema.entries,
  preset: v.optional(v.string()),
  /** Instead of the preset's. */
  rename: v.optional(v.string()),
});
export type QuickDestination = v.InferOutput<typeof QuickDestinationSchema>;

/** What was put on the clipboard. The links themselves can hold a session token, so they are not here. */
export interface CopiedLinks {
  count: number;
  /** Of signed links. */
  validity?: Validity;
  /** An unsigned link was asked for without keys, and refused or not answered. */
  strangers?: 'refused' | 'unknown';
  /** A signed link was refused too. */
  isSignedInVain?: boolean;
}

/** Whether a task that ended so has left an object at its key. */
export function hasLink(state: TaskState): boolean {
  return isFinished({ state }) && state !== 'deleted';
}

export function offersSigned({ validity, strangers }: CopiedLinks): boolean {
  return !validity && strangers !== undefined;
}

/** The sentences that say what was copied and who can open it. */
export function describeCopied(
  { count, validity, strangers, isSignedInVain }: CopiedLinks,
  date: (time: number) => string,
): Message[] {
  if (!validity)
    return [message('link.copied', { count }), ...(strangers ? [message(`link.${strangers}`, { count })] : [])];
  if (isSignedInVain) return [message('link.copied', { count }), message('link.signedInVain')];
  const until = date(validity.expiresAt);
  return [
    message('link.copied', { count }),
    ...(strangers === 'refused' ? [message('link.signedAsPrivate', { count })] : []),
    message(validity.endsWithToken ? 'link.untilToken' : 'link.until', { until, count }),
  ];
}

export function checkBaseUrl(text: string): Message | undefined {
  const url = /^https?:\/\/[^/]/i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  const isPlain = url && !url.username && !url.password && !/[?#]/.test(text);
  return isPlain ? undefined : message('link.badBase');
}

/** With one closing slash, and no doubled one. */
export function tidyBaseUrl(text: string): string {
  const { origin, pathname } = new URL(text);
  return origin + `${pathname}/`.replace(/\/+/g, '/');
}

/** An address that ends with the destination's folder stands for that folder, and any other for the whole bucket. */
export function baseFor(destination: Destination, url: string): LinkBase {
  const path = percentDecode(new URL(tidyBaseUrl(url)).pathname);
  const folders = [...destination.prefix.matchAll(/\//g)].map(({ index }) => destination.prefix.slice(0, index + 1));
  // In https://host/BUCKET/ the last name is the bucket's, even if a folder is called the same.
  const prefix = path === `/${destination.bucket}/` ? '' : folders.findLast((folder) => path.endsWith(`/${folder}`));
  return { ...destination, prefix: prefix ?? '', url };
}

/** The object's address under the base of its nearest folder, if it has one. */
export function urlAtBase(
  bases: readonly LinkBase[],
  { accountId, bucket, key }: { accountId: string; bucket: string; key: string },
): string | undefined {
  const [base] = bases
    .filter((each) => each.accountId === accountId && each.bucket === bucket && key.startsWith(each.prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  return base && base.url + key.slice(base.prefix.length).split('/').map(percentEncode).join('/');
}

const HTML_ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => HTML_ENTITIES[mark]!);
}

/** Besides CommonMark's own marks, those of tables, maths, highlights and comments in common editors. */
function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]()<>&!~|$^=%#]/g, '\\$&');
}

/** One line, whatever the name holds. A picture is embedded, and anything else is linked. */
export function formatLink(format: LinkFormat, { url, name, key }: { url: string; name: string; key: string }): string {
  if (format === 'url') return url;
  const label = name.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
  const isPicture = [key, name].some((each) => contentTypeOf(each).startsWith('image/'));
  if (format === 'markdown')
    return `${isPicture ? '!' : ''}[${escapeMarkdown(label)}](${url.replace(/[()]/g, percentEncode)})`;
  const [address, text] = [escapeHtml(url), escapeHtml(label)];
  return isPicture ? `<img src="${address}" alt="${text}">` : `<a href="${address}">${text}</a>`;
}
