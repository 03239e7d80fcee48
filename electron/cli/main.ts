import { runCommand } from './program';

// An interrupted run leaves requests and timers behind, and must not wait for them.
void runCommand(process.argv.slice(2)).then((status) => process.exit(status));
