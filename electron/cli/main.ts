import { setFlagsFromString } from 'node:v8';
import { runCommand } from './program';

// Node 20 has only its costly optimising compiler. On few cores, eager use of it takes more from a short run than it gives back.
if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=300000');

// An interrupted run leaves requests and timers behind, and must not wait for them.
void runCommand(process.argv.slice(2)).then((status) => process.exit(status));
