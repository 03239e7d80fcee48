import type { HoistError } from '../../model/failure';
import type { Provider } from '../../model/providers/types';
import { fault, type FaultCode } from '../transport/faults';
import type { Incoming } from '../transport/types';
import type { XmlElement } from './xml';

const MAX_DETAIL_LENGTH = 300;
const MAX_HEADER_LENGTH = 4096;

/** A server's answer, with what is needed to read it. */
export interface Reply extends Incoming {
  provider: Provider;
  host: string;
  /** See `StoreRequest.objectUrl`. */
  objectUrl?: string;
  /** The body's root element, if it is XML. */
  xml?: XmlElement;
  /** What the request held that no failure may repeat. */
  secrets(): string[];
}

export function header({ headers }: Reply, name: string): string | undefined {
  const value = headers[name];
  return typeof value === 'string' && value !== '' ? value.slice(0, MAX_HEADER_LENGTH) : undefined;
}

/** Whole names by suffix. Looking up a name that was just joined costs several times as much. */
const vendorNames = new Map<string, Record<Provider['dialect'], string>>();

/** OSS and OBS answer in Amazon's dialect when they cannot tell which was spoken, as to an unsigned request. */
export function vendorHeader(reply: Reply, suffix: string): string | undefined {
  let names = vendorNames.get(suffix);
  if (!names)
    vendorNames.set(suffix, (names = { amz: `x-amz-${suffix}`, oss: `x-oss-${suffix}`, obs: `x-obs-${suffix}` }));
  const { dialect } = reply.provider;
  return header(reply, names[dialect]) ?? header(reply, dialect === 'amz' ? names.obs : names.amz);
}

export function requestIdOf(reply: Reply): string | undefined {
  return (
    vendorHeader(reply, 'request-id') ?? header(reply, 'x-oss-request-id') ?? header(reply, 'x-guploader-uploadid')
  );
}

export function isWebPage(reply: Reply): boolean {
  return (
    reply.body.length > 0 && /<(!doctype html|html|head|body|title)\b/i.test(reply.body.toString('latin1', 0, 1024))
  );
}

/** The server's words, fit to be shown and stored: short, on one line, and with none of the request's secrets. */
export function quote(reply: Reply, text: string | undefined): string | undefined {
  if (!text) return undefined;
  const clean = reply
    .secrets()
    .reduce((rest, secret) => rest.replaceAll(secret, '…'), text)
    .replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, ' ')
    .trim();
  return clean.length > MAX_DETAIL_LENGTH ? `${clean.slice(0, MAX_DETAIL_LENGTH)}…` : clean;
}

export function pageTitle(reply: Reply): string | undefined {
  return quote(reply, /<title>([^<]*)</i.exec(reply.body.toString())?.[1]);
}

/** For an answer that claims success but cannot be believed. The store may have acted all the same. */
export function unusable(reply: Reply, code: FaultCode = 'BadReply'): HoistError {
  const { status, sentWhole: mayHaveLanded } = reply;
  const requestId = quote(reply, requestIdOf(reply));
  return fault(code, reply.host, { status, requestId, mayHaveLanded, detail: pageTitle(reply) });
}

/** The body's root element, which must have one of these names. */
export function documentOf(reply: Reply, ...names: string[]): XmlElement {
  if (reply.xml && names.includes(reply.xml.name)) return reply.xml;
  throw unusable(reply, isWebPage(reply) ? 'NotAStore' : 'BadReply');
}

export function timeOf(text: string | undefined): number | undefined {
  const time = Date.parse(text ?? '');
  return Number.isNaN(time) ? undefined : time;
}

export function countOf(text: string | undefined): number | undefined {
  return text !== undefined && /^\s*\d{1,15}\s*$/.test(text) ? Number(text) : undefined;
}

export function unquote(etag: string | undefined): string | undefined {
  return etag?.trim().replace(/^"|"$/g, '') || undefined;
}
