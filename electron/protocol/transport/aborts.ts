import { ShortLivedSet } from '../../model/short-lived-set';

interface Abortable {
  fail(reason: unknown): void;
}

const groups = new WeakMap<AbortSignal, ShortLivedSet<Abortable>>();

/** The requests that a signal ends. They share one listener: adding and removing a signal's listeners costs time by their number. */
export function abortGroup(signal: AbortSignal): ShortLivedSet<Abortable> {
  const known = groups.get(signal);
  if (known) return known;
  const group = new ShortLivedSet<Abortable>();
  groups.set(signal, group);
  signal.addEventListener('abort', () => group.values().forEach((member) => member.fail(signal.reason)));
  return group;
}
