import { message, type Message } from '../messages';
import { encodeMetadata } from '../providers/encoding';
import type { Provider } from '../providers/types';
import { pairId } from './layers';
import type { Pair, PairOption } from './schema';
import { byteLength, excerpt, hasControl, isBrokenText } from './text';

function checkEachPair(
  option: PairOption,
  pairs: Pair[],
  checkPair: (pair: Pair) => Message | undefined,
): Message | undefined {
  const seen = new Set<string>();
  for (const pair of pairs) {
    const name = excerpt(pair.name);
    if (pair.name === '') return message('check.pair.noName');
    if (hasControl(pair.name + pair.value)) return message('check.pair.lineBreak', { name });
    if (isBrokenText(pair.name) || isBrokenText(pair.value)) return message('check.brokenText');
    if (seen.has(pairId(option, pair.name))) return message('check.pair.twice', { name });
    seen.add(pairId(option, pair.name));
    const fault = checkPair(pair);
    if (fault) return fault;
  }
  return undefined;
}

/** Names and values as the store keeps them. It decodes RFC 2047; any other encoding is stored, and counts. */
export function metadataBytes(pairs: Pair[], provider: Provider): number {
  const stored = (value: string): string =>
    provider.metadataEncoding === 'rfc2047' ? value : encodeMetadata(provider, value);
  return pairs.reduce((sum, { name, value }) => sum + byteLength(name + stored(value)), 0);
}

export function checkMetadata(pairs: Pair[], provider: Provider): Message | undefined {
  const fault = checkEachPair('metadata', pairs, ({ name, value }) => {
    const values = { name: excerpt(name), provider: provider.name };
    if (!provider.metadataName.test(name)) return message('check.metadata.name', values);
    return value !== value.trim() ? message('check.metadata.outerSpace', values) : undefined;
  });
  if (fault) return fault;
  const bytes = metadataBytes(pairs, provider);
  const limit = provider.limits.metadataBytes;
  return bytes > limit ? message('check.metadata.size', { bytes, limit, provider: provider.name }) : undefined;
}

export function checkTags(pairs: Pair[], provider: Provider): Message | undefined {
  const limits = provider.limits.tags;
  if (!limits) return undefined;
  const { count, keyLength, valueLength, unit, allowed } = limits;
  if (pairs.length > count)
    return message('check.tags.count', { count: pairs.length, limit: count, provider: provider.name });

  const lengthOf = (text: string): number => (unit === 'bytes' ? byteLength(text) : [...text].length);
  return checkEachPair('tags', pairs, ({ name, value }) => {
    const values = { name: excerpt(name), provider: provider.name, unit };
    if (lengthOf(name) > keyLength) return message('check.tags.nameLength', { ...values, limit: keyLength });
    if (lengthOf(value) > valueLength) return message('check.tags.valueLength', { ...values, limit: valueLength });
    const character = allowed && [...name, ...value].find((each) => !allowed.test(each));
    return character ? message('check.tags.character', { ...values, character }) : undefined;
  });
}
