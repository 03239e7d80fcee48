interface Abortable {
  fail(reason: unknown): void;
}

const groups = new WeakMap<AbortSignal, Set<Abortable>>();

/** The requests that a signal ends. They share one listener: adding and removing a signal's listeners costs time by their number. */
export function abortGroup(signal: AbortSignal): Set<Abortable> {
  const known = groups.get(signal);
  if (known) return known;
  const group = new Set<Abortable>();
  groups.set(signal, group);
  signal.addEventListener('abort', () => group.forEach((member) => member.fail(signal.reason)));
  return group;
}
