import { HoistError } from '../electron/model/failure';
import type { Bridge, CallInput, CallName, CallOutput, Events } from '../electron/model/ipc';
import { plain } from './ui/plain.svelte';

declare global {
  var hoist: Bridge;
}

type Arguments<Name extends CallName> =
  undefined extends CallInput<Name> ? [input?: CallInput<Name>] : [input: CallInput<Name>];

/** Asks the main process. A failure is thrown as a `HoistError`. */
export async function call<Name extends CallName>(name: Name, ...[input]: Arguments<Name>): Promise<CallOutput<Name>> {
  const result = await hoist.call(name, plain(input) as CallInput<Name>);
  if (!result.ok) throw new HoistError(result.failure);
  return result.value;
}

/** Returns the function that stops listening. */
export function on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void {
  return hoist.on(name, listener);
}

export function pathOf(file: File): string {
  return hoist.pathOf(file);
}
