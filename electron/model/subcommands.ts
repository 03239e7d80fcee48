export const COMMAND_WORDS = 'upload accounts history verify sign completion help -h --help -V --version'.split(' ');

/** Whether these arguments ask for the command rather than the window. */
export function isCommandLine(args: readonly string[]): boolean {
  return COMMAND_WORDS.includes(args[0] ?? '');
}
