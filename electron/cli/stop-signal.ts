const STOP_SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

/** Tells of the exit status that a signal calls for. Returns the function that stops listening. */
export function onStopSignal(listener: (status: number) => void): () => void {
  const listeners = Object.entries(STOP_SIGNALS).map(([signal, status]) => [signal, () => listener(status)] as const);
  for (const [signal, each] of listeners) process.once(signal, each);
  return () => listeners.forEach(([signal, each]) => process.off(signal, each));
}
