import { runCommand } from './program';

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write('', resolve));
}

void runCommand(process.argv.slice(2)).then(async (status) => {
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  // An interrupted run leaves requests and timers behind, and must not wait for them.
  process.exit(status);
});
